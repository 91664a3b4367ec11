//! The tree of scopes, and the graph of signals.

use std::collections::{BTreeSet, HashMap};

use tidewheel_frp::prelude::*;

#[test]
fn the_tree_lists_scopes_in_running_order_with_their_labels_counts_and_origins() {
    let mut network = Network::new();
    let input = network.external(0).0;
    let mut line = 0;
    let program = |g: &SignalGen| {
        g.name_scope("level");
        line = line!() + 1;
        g.collection(
            constant([("short", 1), ("long", 3)]),
            move |g, (name, length)| {
                g.name_scope(name);
                (0..length).fold(input, |v, _| g.memo(v + 1))
            },
        );
    };
    network.step_with(program).unwrap();
    let scopes = network.scopes();
    let rows = scopes
        .iter()
        .map(|s| (s.label.as_deref(), s.depth, s.nodes, s.total_nodes));
    let expected = [
        (None, 0, 2, 7),
        (Some("level"), 1, 1, 5),
        (Some("short"), 2, 1, 1),
        (Some("long"), 2, 3, 3),
    ];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
    assert_eq!(scopes[0].total_nodes, network.census().nodes);
    assert_eq!(
        (scopes[3].origin.file(), scopes[3].origin.line()),
        (file!(), line)
    );
}

#[test]
fn a_label_goes_with_its_scope_and_comes_back_with_a_restore() {
    let mut network = Network::new();
    let labels = |network: &Network| -> Vec<_> {
        network
            .scopes()
            .into_iter()
            .filter_map(|scope| scope.label)
            .collect()
    };
    let (again, sender) = network.external(None);
    network.start(move |g| {
        g.switch(true, again, |g, named| {
            _ = named.then(|| g.name_scope("first"))
        })
    });
    network.step().unwrap();
    let saved = network.checkpoint();
    sender.send(Some(false));
    (0..2).for_each(|_| network.step().unwrap());
    assert!(labels(&network).is_empty());
    network.restore(&saved).unwrap();
    assert_eq!(labels(&network), ["first"]);
}

#[test]
fn the_graph_has_an_edge_for_each_read() {
    let mut network = Network::new();
    network.record_edges();
    let input = network.external(1_u8).0;
    // Each signal has a type of its own, by which the test knows it.
    let program = |g: &SignalGen| {
        g.name_scope("say \"hi\"");
        let follower = g.memo(input.map(u16::from));
        let (total, definition) = g.forward::<u32>();
        let last = g.delay(0, total.map(u64::from));
        g.close(
            definition,
            (last, follower).map(|(last, more)| last as u32 + u32::from(more)),
        );
        g.scope(|g| {
            g.end_when(last.map(|last| last > 9));
            g.memo(total.map(i64::from))
        });
    };
    network.step_with(program).unwrap();

    let dot = network.to_graphviz();
    let labelled = dot.lines().filter_map(|line| line.split_once(" [label="));
    let kinds: HashMap<_, _> = labelled
        .map(|(name, label)| {
            (
                name,
                label.trim_matches('"').split(['\\', ',']).next().unwrap(),
            )
        })
        .collect();
    let edges = dot
        .lines()
        .filter_map(|line| line.strip_suffix(';')?.split_once(" -> "));
    let edges: BTreeSet<_> = edges.map(|(from, to)| (kinds[from], kinds[to])).collect();
    let expected = [
        ("u8", "u16"),
        ("u16", "u32"),
        ("u32", "u64"),
        ("u64", "u32"),
        ("u64", "end"),
        ("u32", "i64"),
        ("i64", "Option<i64>"),
    ];
    assert_eq!(edges, BTreeSet::from(expected));
    assert!(dot.contains(r#"label="say \"hi\"";"#));
    assert_eq!(dot.matches('{').count(), dot.matches('}').count());
}
