//! The tree of nodes, checked and ordered without recursion.

use super::document::Document;
use crate::error::{Fault, Loaded, item};

/// It speaks of nodes by their numbers in the file.
pub(super) struct Hierarchy {
    /// Every node, each after its parent.
    pub(super) order: Vec<usize>,
    pub(super) parents: Vec<Option<usize>>,
    /// Whether each node is in the scene that is shown.
    pub(super) shown: Vec<bool>,
    places: Vec<usize>,
}

impl Hierarchy {
    pub(super) fn of(document: &Document) -> Loaded<Self> {
        let count = document.nodes.len();
        let children = |node: usize| {
            document.nodes[node]
                .children
                .iter()
                .flatten()
                .map(|child| child.value())
        };
        let mut parents = vec![None; count];
        let mut waiting = vec![0_usize; count];
        let mut shared = None;
        for (parent, child) in
            (0..count).flat_map(|node| children(node).map(move |child| (node, child)))
        {
            item(&document.nodes, "node", child)
                .map_err(|fault| fault.at(format_args!("a child of node {parent}")))?;
            waiting[child] += 1;
            if let Some(other) = parents[child]
                .replace(parent)
                .filter(|&other| other != parent)
            {
                shared.get_or_insert([child, other, parent]);
            }
        }

        let mut order: Vec<_> = (0..count).filter(|&node| waiting[node] == 0).collect();
        let mut places = vec![0; count];
        let mut done = 0;
        while let Some(&node) = order.get(done) {
            places[node] = done;
            done += 1;
            for child in children(node) {
                waiting[child] -= 1;
                order.extend((waiting[child] == 0).then_some(child));
            }
        }
        if let Some(node) = waiting.iter().position(|&parents| parents > 0) {
            return Err(Fault::malformed(format!(
                "its nodes form a cycle, at or above node {node}"
            )));
        }
        if let Some([child, first, second]) = shared {
            return Err(Fault::malformed(format!(
                "node {child} has two parents, nodes {first} and {second}"
            )));
        }

        let roots = scene(document)?;
        let mut shown = vec![roots.is_none(); count];
        for &root in roots.unwrap_or_default() {
            item(&document.nodes, "node", root).map_err(|fault| fault.at("the scene"))?;
            shown[root] = true;
        }
        for &node in &order {
            shown[node] |= parents[node].is_some_and(|parent| shown[parent]);
        }
        Ok(Self {
            order,
            parents,
            shown,
            places,
        })
    }

    /// Where a node is in `order`.
    pub(super) fn place(&self, node: usize) -> Loaded<usize> {
        item(&self.places, "node", node).copied()
    }
}

/// The roots of the default scene, or else of the first that has any.
fn scene(document: &Document) -> Loaded<Option<&[usize]>> {
    let default = document
        .scene
        .map(|index| item(&document.scenes, "scene", index));
    let mut scenes = default.transpose()?.into_iter().chain(&document.scenes);
    Ok(scenes
        .find(|scene| !scene.nodes.is_empty())
        .map(|scene| &*scene.nodes))
}
