//! The standard texts of licences, for what comes with none of its own.

use spdx::expression::{ExprNode, Operator};
use spdx::{Expression, LicenseReq, ParseMode};

use super::{Component, Text};

const LIBRARY_LICENCE: &str =
    "MIT AND Apache-2.0 AND Apache-2.0 WITH LLVM-exception AND Unicode-3.0";

/// From the toolchain's `COPYRIGHT-library.html`, and the licences of compiler-builtins and libm.
const LIBRARY_COPYRIGHTS: &str = "\
The Rust standard library, and the crates that it is built from, are offered under the Apache
License 2.0, except where another licence is named here.

Copyright The Rust Project Developers (see https://thanks.rust-lang.org)
Copyright 2014 Alex Crichton
Copyright 2019 The Crossbeam Project Developers

Its Unicode tables, under the Unicode License v3:
Copyright 1991-2024 Unicode, Inc.

compiler-builtins, under the MIT License and the Apache License 2.0 with LLVM's exception:
Copyright (c) 2009-2016 by the contributors listed in
https://github.com/llvm/llvm-project/blob/main/compiler-rt/CREDITS.TXT

libm, under the MIT License:
Copyright (c) 2018 Jorge Aparicio
Copyright © 2005-2020 Rich Felker, et al.
Copyright © 1993,2004 Sun Microsystems
Copyright © 2003-2011 David Schultz
Copyright © 2003-2009 Steven G. Kargl
Copyright © 2003-2009 Bruce D. Evans
Copyright © 2008 Stephen L. Moshier
Copyright © 2017-2018 Arm Limited

memchr, under the MIT License:
Copyright (c) 2015 Andrew Gallant
";

pub(super) fn library() -> Component {
    let copyrights = Text {
        origin: "its copyrights".to_owned(),
        body: LIBRARY_COPYRIGHTS.to_owned(),
    };
    let description = [
        "The Rust standard library",
        "Licence: MIT OR Apache-2.0, with parts under others",
        "Source: https://github.com/rust-lang/rust",
    ];
    let mut texts = texts(LIBRARY_LICENCE);
    texts.insert(0, copyrights);
    Component {
        description: description.map(String::from).into(),
        texts,
    }
}

/// Texts that satisfy an SPDX expression, or none if it needs a licence that is not standard.
pub(super) fn texts(expression: &str) -> Vec<Text> {
    let Ok(expression) = Expression::parse_mode(expression, ParseMode::LAX) else {
        return Vec::new();
    };
    let mut texts = Vec::<Text>::new();
    for requirement in choose(&expression).unwrap_or_default() {
        let licence = requirement.license.id().map(|id| (id.name, id.text()));
        let exception = requirement.addition.as_ref().and_then(|it| it.id());
        let exception = exception.map(|id| (id.name, id.text()));
        for (name, body) in licence.into_iter().chain(exception) {
            let origin = format!("the standard text of {name}");
            if texts.iter().all(|text| text.origin != origin) {
                let body = body.to_owned();
                texts.push(Text { origin, body });
            }
        }
    }
    texts
}

/// Takes both sides of each `AND`, and the lighter side of each `OR`.
fn choose(expression: &Expression) -> Option<Vec<&LicenseReq>> {
    // The expression comes in postfix order.
    let mut stack = Vec::new();
    for node in expression.iter() {
        let choice = match node {
            ExprNode::Req(term) => term.req.license.id().map(|_| vec![&term.req]),
            ExprNode::Op(operator) => {
                let right: Option<Vec<_>> = stack.pop()?;
                let left = stack.pop()?;
                match operator {
                    Operator::And => left.zip(right).map(|(left, right)| [left, right].concat()),
                    Operator::Or => left.into_iter().chain(right).min_by_key(|it| burden(it)),
                }
            }
        };
        stack.push(choice);
    }
    stack.pop()?
}

/// Apache's is the lightest, since it is whole without the line of copyright that the crate omits.
fn burden(requirements: &[&LicenseReq]) -> u32 {
    let licences = requirements.iter().filter_map(|it| it.license.id());
    let burdens = licences.map(|licence| match licence.name {
        "Apache-2.0" => 1,
        _ if licence.is_copyleft() => 100,
        _ => 2,
    });
    burdens.sum()
}
