//! Random typed expressions give the same values on the GPU as in double precision on the CPU.

use std::array;
use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use tidewheel_render::ir::Type;
use tidewheel_render::pipeline::*;

use crate::rig::{Rig, float_target};
use crate::rules::{Any, RULES};

const PROGRAMS: u8 = 64;
const TERMS: usize = 90;
/// How many of a program's last terms are read back.
const OUTPUTS: usize = 8;
/// Each pixel gives the program other inputs.
const PIXELS: usize = 4;
/// The relative error that a GPU may make in one step.
const ROUNDING: f64 = 2e-5;
/// A term that rounding could move by more than this proves nothing, and is not used.
const MOST_DOUBT: f64 = 0.02;

/// The components of a value, and how far rounding could have moved them.
#[derive(Clone)]
struct Estimate {
    parts: Vec<f64>,
    tolerance: f64,
}

struct Term {
    ty: Type,
    expr: Any,
    values: Vec<Estimate>,
    /// All the rules that went into it.
    rules: BTreeSet<usize>,
}

fn below(rng: &mut TestRng, count: usize) -> usize {
    rng.next_u32() as usize % count
}

/// An integer and a float that differ from pixel to pixel.
fn inputs(rng: &mut TestRng) -> [Term; 2] {
    let leaf = |ty, expr, tolerance, value: &dyn Fn(f64) -> f64| Term {
        ty,
        expr,
        values: Vec::from_iter((0..PIXELS).map(|x| Estimate {
            parts: vec![value(x as f64)],
            tolerance,
        })),
        rules: BTreeSet::new(),
    };
    let [a, b] = [(); 2].map(|()| below(rng, 15) as i32 - 7);
    let [c, d] = [(); 2].map(|()| below(rng, 2000) as f32 / 1000.0 - 1.0);
    let x = fragment_position().x().to_int();
    let int = Any::Int(x * a + b);
    let float = Any::Float(x.to_float() * c + d);
    [
        leaf(Type::Int, int, 0.0, &|x| x * f64::from(a) + f64::from(b)),
        leaf(Type::Float, float, ROUNDING, &|x| {
            x * f64::from(c) + f64::from(d)
        }),
    ]
}

/// The greatest magnitude, or NaN if there is one.
fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0)
}

/// The result of a rule, with its tolerance found by nudging each component of each argument.
fn estimate(rule: usize, args: &[&Estimate]) -> Option<Estimate> {
    let rule = &RULES[rule];
    let exact = Vec::from_iter(args.iter().map(|a| a.parts.clone()));
    let parts = (rule.on_cpu)(&exact);
    let size = largest(parts.iter().copied());
    let is_exact = matches!(rule.gives, Type::Int | Type::Bool);
    let mut tolerance = if is_exact {
        0.0
    } else {
        ROUNDING * (1.0 + size)
    };
    for (index, arg) in args.iter().enumerate() {
        for part in 0..arg.parts.len() {
            for nudge in [arg.tolerance, -arg.tolerance] {
                let mut nudged = exact.clone();
                nudged[index][part] += nudge;
                let moved = (rule.on_cpu)(&nudged);
                tolerance += largest(moved.iter().zip(&parts).map(|(a, b)| a - b)) / 2.0;
            }
        }
    }
    (tolerance < MOST_DOUBT && size < 1e4).then_some(Estimate { parts, tolerance })
}

/// A rule applied to earlier terms, most often recent ones, so that programs run deep.
fn grow(rng: &mut TestRng, terms: &[Term], index: usize) -> Option<Term> {
    let rule = &RULES[index];
    let pick = |&ty: &Type| {
        let fitting = Vec::from_iter(terms.iter().rev().filter(|term| term.ty == ty));
        let reach = 1 + below(rng, fitting.len().max(1));
        fitting.get(below(rng, reach)).copied()
    };
    let args: Vec<_> = rule.takes.iter().map(pick).collect::<Option<_>>()?;
    let at = |pixel: usize| {
        estimate(
            index,
            &Vec::from_iter(args.iter().map(|a| &a.values[pixel])),
        )
    };
    let inherited = args.iter().flat_map(|arg| &arg.rules).copied();
    Some(Term {
        ty: rule.gives,
        values: (0..PIXELS).map(at).collect::<Option<_>>()?,
        expr: (rule.on_gpu)(&Vec::from_iter(args.iter().map(|arg| arg.expr))),
        rules: inherited.chain([index]).collect(),
    })
}

/// Its first three components.
fn shown(expr: Any) -> Expr<Fragment, Vec3> {
    match expr {
        Any::Bool(value) => Expr::splat(value.to_float()),
        Any::Int(value) => Expr::splat(value.to_float()),
        Any::Float(value) => Expr::splat(value),
        Any::Vec3(value) => value,
        Any::Mat3(value) => value.column(0),
    }
}

#[test]
fn the_gpu_agrees_with_the_cpu_on_every_rule() {
    let rig = Rig::new();
    let mut checked = BTreeSet::<usize>::new();
    for seed in 0..PROGRAMS {
        let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let mut terms = Vec::from_iter((0..3).flat_map(|_| inputs(&mut rng)));
        // By chance alone, a matrix would come too late to have a small tolerance.
        for start in ["vec3(", "vec3(", "vec3(", "mat3("] {
            let rule = RULES.iter().position(|rule| rule.text.starts_with(start));
            let term = grow(&mut rng, &terms, rule.unwrap());
            terms.extend(term);
        }
        while terms.len() < TERMS {
            // The terms that are read back go through the rules in turn, where those will apply.
            let in_turn = terms.len() >= TERMS - OUTPUTS && below(&mut rng, 64) != 0;
            let turn = (usize::from(seed) * OUTPUTS + terms.len()) % RULES.len();
            let rule = if in_turn {
                turn
            } else {
                below(&mut rng, RULES.len())
            };
            let term = grow(&mut rng, &terms, rule);
            terms.extend(term);
        }
        let last = &terms[TERMS - OUTPUTS..];
        let target = (1..OUTPUTS).fold(float_target([PIXELS as u32, 1]), |target, _| {
            target.with_color(Format::Rgba32F, [0.0; 4])
        });
        let colors: [_; OUTPUTS] = array::from_fn(|index| shown(last[index].expr));
        let frame = target.draw(screen(|_| colors));
        let mut pipeline = rig.load(&Vec::from_iter((0..OUTPUTS).map(|i| frame.color(i))));
        pipeline.execute([1, 1]).unwrap();

        for (output, term) in pipeline.outputs().iter().zip(last) {
            for (texel, value) in output.texels(0).unwrap().iter().zip(&term.values) {
                let mut pairs = texel[..3].iter().zip(&value.parts);
                assert!(
                    pairs.all(|(&gpu, cpu)| (f64::from(gpu) - cpu).abs() <= 2.0 * value.tolerance),
                    "seed {seed}: {texel:?}, not {:?}\n{:#}",
                    value.parts,
                    pipeline.plan()
                );
            }
            checked.extend(&term.rules);
        }
    }
    let unchecked = (0..RULES.len()).filter(|rule| !checked.contains(rule));
    assert_eq!(
        Vec::from_iter(unchecked.map(|rule| RULES[rule].text)),
        [""; 0]
    );
}
