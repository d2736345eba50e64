//! The engine's results, held against closed forms, theorems and an independent model.

mod closed_forms;
mod coverage;
mod curves;
mod known_answers;
mod mismatch;
mod modulation;
mod rare_events;
mod receivers;
mod reference;
mod schemes;
mod short_codes;
mod standard_curves;
mod support;
mod theorems;
