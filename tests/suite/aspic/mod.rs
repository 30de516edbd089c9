//! The `aspic` command, and Aspic pictures in documents.

mod command;
mod typeset;
