//! A network that can fail.

use std::{
    io::{Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
    thread,
};

use super::wait_until;

/// Forwards TCP connections to one address.
pub struct Proxy {
    pub address: String,
    state: Arc<State>,
}

#[derive(Default)]
struct State {
    sockets: Mutex<Vec<TcpStream>>,
    losing_replies: AtomicBool,
    lost_bytes: AtomicUsize,
    closed: AtomicBool,
}

impl Proxy {
    pub fn to(target: &str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let (state, target) = (Arc::<State>::default(), target.to_owned());
        let proxy = Self { address, state: state.clone() };
        thread::spawn(move || {
            for client in listener.incoming().flatten().take_while(|_| !state.closed.load(SeqCst)) {
                let Ok(server) = TcpStream::connect(&target) else { continue };
                let copy = |socket: &TcpStream| socket.try_clone().unwrap();
                state.sockets.lock().unwrap().push(copy(&client));
                for (from, to, is_reply) in
                    [(copy(&client), copy(&server), false), (server, client, true)]
                {
                    let state = state.clone();
                    thread::spawn(move || state.forward(from, to, is_reply));
                }
            }
        });
        proxy
    }

    /// Breaks every open connection.
    pub fn cut(&self) {
        for socket in self.state.sockets.lock().unwrap().drain(..) {
            let _ = socket.shutdown(Shutdown::Both);
        }
    }

    /// Lets requests through but loses replies, while `meanwhile` runs. Then it cuts.
    pub fn lose_replies(&self, meanwhile: impl FnOnce()) {
        self.state.lost_bytes.store(0, SeqCst);
        self.state.losing_replies.store(true, SeqCst);
        meanwhile();
        self.cut();
        self.state.losing_replies.store(false, SeqCst);
    }

    pub fn wait_for_a_loss(&self, unless: impl Fn() -> bool) {
        wait_until("a reply is lost", || self.state.lost_bytes.load(SeqCst) > 0 || unless());
    }
}

impl State {
    fn forward(&self, mut from: TcpStream, mut to: TcpStream, is_reply: bool) {
        let _ = to.set_nodelay(true);
        let mut buffer = [0; 1 << 14];
        while let Ok(length @ 1..) = from.read(&mut buffer) {
            if is_reply && self.losing_replies.load(SeqCst) {
                self.lost_bytes.fetch_add(length, SeqCst);
            } else if to.write_all(&buffer[..length]).is_err() {
                break;
            }
        }
        let _ = (from.shutdown(Shutdown::Both), to.shutdown(Shutdown::Both));
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.state.closed.store(true, SeqCst);
        self.cut();
        // This wakes the listener, so that it sees the flag.
        let _ = TcpStream::connect(&self.address);
    }
}
