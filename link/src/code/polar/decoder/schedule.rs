//! The walk through a code's tree, as a list of steps.

use crate::code::polar::code::{Block, PARITY_CLASSES, Role};

/// What is done at a node. Its LLRs are ready when its first step begins, and its last step leaves
/// its codeword on the stack.
#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    /// Finds the LLRs of the left child.
    Left,
    /// Finds those of the right child, from the left one's codeword.
    Right,
    /// Without a list: decides a right child whose bits are all free, and joins both codewords.
    FreeRight,
    /// Joins the codewords of both children.
    Join,
    /// Finds the LLRs of the right child, where all of the left one is frozen.
    SkipLeft,
    /// Then repeats the right child's codeword.
    Repeat,
    /// No bit is free.
    Frozen,
    /// Every bit is free, so the signs decide. That skips the steps of the node's `details`,
    /// unless a list has to follow another path too.
    Free { details: u32 },
    /// Adds the bit that was just decided to a parity check.
    Track { class: u8 },
    /// The bit is a parity check.
    Parity { class: u8 },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub action: Action,
    /// The node has 2^stage bits.
    pub stage: u8,
}

/// A decoder with one path needs no details.
pub(super) fn schedule(block: &Block, has_list: bool) -> Vec<Step> {
    let mut walk = Walk { block, has_list, steps: Vec::new() };
    walk.visit(0, block.roles.len().ilog2() as u8);
    walk.steps
}

struct Walk<'a> {
    block: &'a Block,
    has_list: bool,
    steps: Vec<Step>,
}

impl Walk<'_> {
    fn visit(&mut self, start: usize, stage: u8) {
        let (has_checks, class) = (self.block.parity_checks > 0, (start % PARITY_CLASSES) as u8);
        if self.all(start, stage, Role::Frozen) {
            self.push(Action::Frozen, stage);
        } else if self.all(start, stage, Role::Message) && (stage == 0 || !has_checks) {
            let place = self.steps.len();
            self.push(Action::Free { details: 0 }, stage);
            if has_checks {
                self.push(Action::Track { class }, stage);
            } else if self.has_list && stage > 0 {
                self.split(start, stage);
                let details = (self.steps.len() - place - 1) as u32;
                self.steps[place].action = Action::Free { details };
            }
        } else if stage == 0 {
            self.push(Action::Parity { class }, stage);
        } else {
            self.split(start, stage);
        }
    }

    fn split(&mut self, start: usize, stage: u8) {
        let is_left_frozen = self.all(start, stage - 1, Role::Frozen);
        if is_left_frozen {
            self.push(Action::SkipLeft, stage);
        } else {
            self.push(Action::Left, stage);
            self.visit(start, stage - 1);
            let is_plain = !self.has_list && self.block.parity_checks == 0;
            if is_plain && self.all(start + (1 << (stage - 1)), stage - 1, Role::Message) {
                return self.push(Action::FreeRight, stage);
            }
            self.push(Action::Right, stage);
        }
        self.visit(start + (1 << (stage - 1)), stage - 1);
        self.push(if is_left_frozen { Action::Repeat } else { Action::Join }, stage);
    }

    fn all(&self, start: usize, stage: u8, role: Role) -> bool {
        self.block.roles[start..][..1 << stage].iter().all(|&it| it == role)
    }

    fn push(&mut self, action: Action, stage: u8) {
        self.steps.push(Step { action, stage });
    }
}
