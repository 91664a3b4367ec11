//! Carrying datagrams between players.

use std::io;
use std::net::{SocketAddr, UdpSocket};

use bincode::Options;

use crate::input::Player;

/// No message of GGRS's is longer, in bytes.
const LONGEST: usize = 4_096;

/// Carries datagrams between players. It may lose, delay and reorder them, but must not block.
pub trait Transport: 'static {
    /// Sends a datagram to a player.
    fn send(&mut self, to: Player, datagram: &[u8]);

    /// The next datagram that has arrived, and who sent it.
    fn receive(&mut self) -> Option<(Player, Vec<u8>)>;
}

/// A UDP socket that hears the given players alone.
#[derive(Debug)]
pub struct Udp {
    socket: UdpSocket,
    others: Vec<(Player, SocketAddr)>,
}

impl Udp {
    /// Opens a socket on `local`, and on no other address.
    ///
    /// # Errors
    /// If the address is in use, or is not this machine's.
    pub fn bind(
        local: SocketAddr,
        others: impl IntoIterator<Item = (Player, SocketAddr)>,
    ) -> io::Result<Self> {
        let socket = UdpSocket::bind(local)?;
        socket.set_nonblocking(true)?;
        let others = others.into_iter().collect();
        Ok(Self { socket, others })
    }
}

impl Transport for Udp {
    fn send(&mut self, to: Player, datagram: &[u8]) {
        if let Some((_, address)) = self.others.iter().find(|(player, _)| *player == to) {
            // GGRS sends again what is not acknowledged, and gives up on a player in the end.
            let _ = self.socket.send_to(datagram, address);
        }
    }

    fn receive(&mut self) -> Option<(Player, Vec<u8>)> {
        let mut buffer = [0; LONGEST];
        // A flood of strays must not hold up the game.
        for _ in 0..1_000 {
            match self.socket.recv_from(&mut buffer) {
                Ok((length, from)) => {
                    if let Some((player, _)) = self.others.iter().find(|(_, known)| *known == from)
                    {
                        return Some((*player, buffer[..length].to_vec()));
                    }
                }
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => break,
                // Windows reports an earlier send to a closed port, and an overlong datagram, here.
                Err(_) => {}
            }
        }
        None
    }
}

/// A transport as GGRS's socket. GGRS's own listens on every address of the machine.
pub(super) struct Socket<T>(pub(super) T);

fn encoding() -> impl Options {
    bincode::options()
        .with_fixint_encoding()
        .with_limit(LONGEST as u64)
}

impl<T: Transport> ggrs::NonBlockingSocket<Player> for Socket<T> {
    fn send_to(&mut self, message: &ggrs::Message, to: &Player) {
        if let Ok(datagram) = encoding().serialize(message) {
            self.0.send(*to, &datagram);
        }
    }

    fn receive_all_messages(&mut self) -> Vec<(Player, ggrs::Message)> {
        let datagrams = std::iter::from_fn(|| self.0.receive()).take(1_000);
        let decode =
            |(from, bytes): (_, Vec<u8>)| Some((from, encoding().deserialize(&bytes).ok()?));
        datagrams.filter_map(decode).collect()
    }
}
