//! The simplest object that has an attribute.

use tidewheel_frp::prelude::*;

/// The highest level that a dial takes.
pub(crate) const TOP: i64 = 1 << 50;

/// The description of a dial, with its first level.
pub(crate) struct NewDial(pub(crate) i64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dial(usize);

#[derive(Clone, Default)]
struct Levels(Vec<Option<i64>>);

impl Make for NewDial {
    type Object = Dial;

    fn make(self, g: &SignalGen<'_>) -> Result<Dial, Refusal> {
        let level = checked(self.0)?;
        let index = g.execute(|world| {
            let levels = &mut world.get_or_default::<Levels>().0;
            levels.push(Some(level));
            levels.len() - 1
        });
        g.on_end(move |world| world.get_or_default::<Levels>().0[index] = None);
        Ok(Dial(index))
    }
}

impl Dial {
    #[track_caller]
    pub(crate) fn level(self) -> Attr<Self, i64> {
        Attr::new(
            self,
            "level",
            |world, dial| world.get::<Levels>()?.0[dial.0],
            |world, dial, level| {
                if let Some(old) = &mut world.get_or_default::<Levels>().0[dial.0] {
                    *old = checked(level)?;
                }
                Ok(())
            },
        )
    }
}

fn checked(level: i64) -> Result<i64, Refusal> {
    match level {
        ..=TOP => Ok(level),
        _ => Err(Refusal::new("level", level, "at most the top")),
    }
}
