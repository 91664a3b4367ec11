//! The transport over a real socket.

use std::net::UdpSocket;
use std::time::Duration;

use tidewheel::net::{Transport, Udp};
use tidewheel::prelude::*;

#[test]
fn a_socket_hears_its_players_and_no_stranger() -> std::io::Result<()> {
    let any = || UdpSocket::bind("127.0.0.1:0");
    let (friend, stranger, address) = (any()?, any()?, any()?.local_addr()?);
    let mut socket = Udp::bind(address, [(Player(1), friend.local_addr()?)])?;
    stranger.send_to(b"stray", address)?;
    friend.send_to(b"hello", address)?;
    let heard = (0..5_000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(1));
        socket.receive()
    });
    assert_eq!(heard, Some((Player(1), b"hello".to_vec())));
    Ok(())
}
