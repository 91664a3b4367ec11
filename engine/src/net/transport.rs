//! Carrying datagrams between players.

use std::io;
use std::net::{SocketAddr, UdpSocket};

use super::datagram::LONGEST;
use crate::event::Player;

/// Carries datagrams between players. It may lose, delay, repeat, reorder and damage them, but must
/// not block.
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
            // What is not acknowledged is sent again, and a silent player is dropped in the end.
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
