//! Signals are a functor, an applicative and a monad, and have no glitches.

use proptest::collection::vec;
use proptest::prelude::*;
use tidewheel_frp::expr::Boxed;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run;

/// A pure function, as a value that a signal can carry.
#[derive(Clone, Copy, Debug)]
struct Function(u8, u8);

impl Function {
    fn of(self, x: u8) -> u8 {
        x.wrapping_mul(self.0) ^ self.1
    }
}

fn functions() -> impl Strategy<Value = Function> {
    any::<(u8, u8)>().prop_map(|(factor, mask)| Function(factor, mask))
}

fn inputs() -> impl Strategy<Value = Vec<u8>> {
    vec(any::<u8>(), 1..20)
}

/// An input, and two signals with state that follow it.
type Sources = [Signal<u8>; 3];

/// Checks that both halves of `law` are the same signal.
fn same<A, B>(inputs: &[u8], law: impl FnOnce(Sources) -> (A, B)) -> Result<(), TestCaseError>
where
    A: SignalExpr<Value = u8>,
    B: SignalExpr<Value = u8>,
{
    let pairs = run(inputs.iter().copied(), |g, input| {
        let sources = [
            input,
            g.delay(0, input),
            g.transfer(1, input, u8::wrapping_add),
        ];
        let (left, right) = law(sources);
        (g.memo(left), g.memo(right))
    });
    let (left, right): (Vec<_>, Vec<_>) = pairs.unwrap().into_iter().unzip();
    prop_assert_eq!(left, right);
    Ok(())
}

fn apply(
    function: impl SignalExpr<Value = Function>,
    argument: impl SignalExpr<Value = u8>,
) -> impl SignalExpr<Value = u8> {
    function.zip(argument).map(|(f, x)| f.of(x))
}

/// A function from values to signals.
fn choose(f: Function, sources: Sources) -> impl Fn(u8) -> Boxed<u8> + Copy {
    move |x| Boxed::new(sources[usize::from(f.of(x)) % 3].map(move |y| y ^ x))
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn functor_laws(inputs in inputs(), f in functions(), h in functions()) {
        same(&inputs, |[_, _, a]| (a.map(|x| x), a))?;
        same(&inputs, |[_, _, a]| {
            (a.map(move |x| f.of(x)).map(move |x| h.of(x)), a.map(move |x| h.of(f.of(x))))
        })?;
    }

    #[test]
    fn applicative_laws(inputs in inputs(), f in functions(), x in any::<u8>()) {
        let varying = move |a: Signal<u8>| a.map(move |mask| Function(f.0, mask));
        // Identity, homomorphism, interchange, composition.
        same(&inputs, |[_, a, _]| (apply(constant(Function(1, 0)), a), a))?;
        same(&inputs, |_| (apply(constant(f), constant(x)), constant(f.of(x))))?;
        same(&inputs, |[_, a, _]| {
            (apply(varying(a), constant(x)), varying(a).map(move |f| f.of(x)))
        })?;
        same(&inputs, |[a, b, c]| {
            let (u, v) = (varying(a), varying(b));
            (u.zip(v).zip(c).map(|((u, v), c)| u.of(v.of(c))), apply(u, apply(v, c)))
        })?;
    }

    #[test]
    fn monad_laws(inputs in inputs(), f in functions(), h in functions(), x in any::<u8>()) {
        // Left identity, right identity, associativity, and `bind` as `map` then `join`.
        same(&inputs, |all| (constant(x).bind(choose(f, all)), choose(f, all)(x)))?;
        same(&inputs, |[_, _, a]| (a.bind(constant), a))?;
        same(&inputs, |all @ [_, a, _]| {
            let (f, h) = (choose(f, all), choose(h, all));
            (a.bind(f).bind(h), a.bind(move |x| f(x).bind(h)))
        })?;
        same(&inputs, |all @ [a, _, _]| (a.bind(choose(f, all)), a.map(choose(f, all)).join()))?;
    }

    /// Every node of a random graph copies the input, so an effect that sees two different values
    /// has seen an old one beside a new one.
    #[test]
    fn no_reader_sees_a_mix_of_old_and_new(
        inputs in inputs(),
        graph in vec((any::<[u8; 2]>(), any::<u8>()), 1..30),
    ) {
        let glitches = run(inputs.iter().copied(), |g, input| {
            let (mut copies, mut definitions) = (vec![input], Vec::new());
            for (sources, turn) in graph {
                let [a, b] = sources.map(|source| copies[usize::from(source) % copies.len()]);
                let (copy, definition) = g.forward();
                copies.push(copy);
                definitions.push((turn, definition, a, b));
            }
            definitions.sort_by_key(|(turn, ..)| *turn);
            for (_, definition, a, b) in definitions {
                let copy = g.effectful((a, b, input), |world, (a, b, input)| {
                    *world.get_or_default::<u32>() += u32::from(a != input || b != input);
                    a
                });
                g.close(definition, copy);
            }
            g.query(fold(copies, (), |(), _| ()), |world, ()| world.get::<u32>().copied())
        });
        prop_assert_eq!(glitches.unwrap(), vec![Some(0); inputs.len()]);
    }
}
