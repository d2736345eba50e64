//! An address that moves from one server to another, as in a failover.

use std::{
    io::{Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    thread,
};

pub struct Switchboard {
    pub address: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// Without one, a new connection gets no answer.
    target: Option<String>,
    /// Shared by the connections that were made since the last machine vanished.
    is_silent: Arc<AtomicBool>,
    /// Keeps silent connections open.
    sockets: Vec<TcpStream>,
    is_closed: bool,
}

impl Switchboard {
    pub fn to(target: &str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let state = Arc::<Mutex<State>>::default();
        let switchboard = Self { address, state: state.clone() };
        switchboard.switch_to(target);
        thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let mut state = state.lock().unwrap();
                if state.is_closed {
                    break;
                }
                state.connect(client);
            }
        });
        switchboard
    }

    /// Open connections stay where they are.
    pub fn switch_to(&self, target: &str) {
        self.state.lock().unwrap().target = Some(target.to_owned());
    }

    /// Open connections fall silent for ever, and neither end is told. So do new ones, until
    /// [`Switchboard::switch_to`].
    pub fn vanish(&self) {
        let mut state = self.state.lock().unwrap();
        state.target = None;
        std::mem::take(&mut state.is_silent).store(true, SeqCst);
    }
}

impl State {
    fn connect(&mut self, client: TcpStream) {
        let copy = |socket: &TcpStream| socket.try_clone().unwrap();
        let Some(target) = &self.target else { return self.sockets.push(client) };
        let Ok(server) = TcpStream::connect(target) else { return };
        for (from, to) in [(copy(&client), copy(&server)), (copy(&server), copy(&client))] {
            let is_silent = self.is_silent.clone();
            thread::spawn(move || forward(from, to, &is_silent));
        }
        self.sockets.extend([client, server]);
    }
}

fn forward(mut from: TcpStream, mut to: TcpStream, is_silent: &AtomicBool) {
    let _ = to.set_nodelay(true);
    let mut buffer = [0; 1 << 14];
    while let Ok(length @ 1..) = from.read(&mut buffer) {
        if !is_silent.load(SeqCst) && to.write_all(&buffer[..length]).is_err() {
            break;
        }
    }
    if !is_silent.load(SeqCst) {
        let _ = (from.shutdown(Shutdown::Both), to.shutdown(Shutdown::Both));
    }
}

impl Drop for Switchboard {
    fn drop(&mut self) {
        let mut state = self.state.lock().unwrap();
        state.is_closed = true;
        state.sockets.drain(..).for_each(|socket| drop(socket.shutdown(Shutdown::Both)));
        drop(state);
        // This wakes the listener, so that it sees the flag.
        let _ = TcpStream::connect(&self.address);
    }
}
