//! One address for several coordinators, like a Kubernetes Service with no readiness probe.

use std::{
    io,
    net::{Shutdown, TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
};

/// Gives each TCP connection to the next target in turn.
pub struct Balancer {
    pub address: String,
    state: Arc<Mutex<State>>,
}

struct State {
    next: usize,
    connections: Vec<usize>,
    closed: bool,
}

impl Balancer {
    /// It starts with the first of `targets`.
    pub fn over(targets: &[&str]) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let state = State { next: 0, connections: vec![0; targets.len()], closed: false };
        let state = Arc::new(Mutex::new(state));
        let targets: Vec<_> = targets.iter().map(|&target| target.to_owned()).collect();
        let balancer = Self { address, state: state.clone() };
        thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let mut state = state.lock().unwrap();
                if state.closed {
                    break;
                }
                let target = state.next;
                state.next = (target + 1) % targets.len();
                let Ok(server) = TcpStream::connect(&targets[target]) else { continue };
                state.connections[target] += 1;
                forward(client.try_clone().unwrap(), server.try_clone().unwrap());
                forward(server, client);
            }
        });
        balancer
    }

    pub fn send_next_to(&self, target: usize) {
        self.state.lock().unwrap().next = target;
    }

    /// How many each target has been given so far.
    pub fn connections(&self) -> Vec<usize> {
        self.state.lock().unwrap().connections.clone()
    }
}

fn forward(mut from: TcpStream, mut to: TcpStream) {
    thread::spawn(move || {
        let _ = to.set_nodelay(true);
        let _ = io::copy(&mut from, &mut to);
        let _ = (from.shutdown(Shutdown::Both), to.shutdown(Shutdown::Both));
    });
}

impl Drop for Balancer {
    fn drop(&mut self) {
        self.state.lock().unwrap().closed = true;
        // This wakes the listener, so that it sees the flag.
        let _ = TcpStream::connect(&self.address);
    }
}
