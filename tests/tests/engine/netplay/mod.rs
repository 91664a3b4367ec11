//! Games that several machines share.

mod dropouts;
mod joining;
mod random_dropouts;
mod real_time;
mod table;
mod two_players;
mod udp;
mod wire;
