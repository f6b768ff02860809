//! Any bytes are read as graphs or refused without a panic, and each edge joins two of the vertices.
//!
//! The first byte chooses whether there is a size line. A space is the default.

#![no_main]

use exact_det::io::{AnyGraph, Reader};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let Some((&options, bytes)) = data.split_first() else { return };
    let size_line = [None, None, Some(false), Some(true)][usize::from(options % 4)];
    match Reader::new().size_line(size_line).read_graphs(bytes, None) {
        Ok(graphs) => {
            assert!(!graphs.is_empty());
            for graph in graphs {
                let AnyGraph::Edges(list) = graph else { continue };
                assert!(list.edges().all(|(from, to, _)| from.max(to) < list.vertices()));
            }
        }
        Err(error) => {
            let message = error.to_string();
            assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
        }
    }
});
