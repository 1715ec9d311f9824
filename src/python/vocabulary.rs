//! Python's words for what a remedy or a warning refers to.

use crate::wording::{Control, Operation, Setting};

pub(super) fn keyword_or_function(control: &Control) -> String {
    match control {
        Control::Setting(setting, None) => format!("`{}`", setting.field()),
        Control::Setting(setting, Some(value)) => {
            format!("`{}={}`", setting.field(), literal(*setting, value))
        }
        Control::Operation(operation) => format!("`{}`", function(*operation)),
    }
}

/// The `value` is as a command line has it: perhaps in quotes, and perhaps `KEY=VALUE`.
fn literal(setting: Setting, value: &str) -> String {
    let bare = value.replace('"', "");
    match (setting, bare.rsplit_once('=')) {
        (Setting::Column | Setting::Rows, Some((key, value))) => format!("{{{key:?}: {value:?}}}"),
        (Setting::HeaderRow | Setting::Steps, _) => bare,
        (Setting::Base, _) => format!("[{bare}]"),
        (Setting::Component | Setting::NonVolatile, _) => format!("[{bare:?}]"),
        _ => format!("{bare:?}"),
    }
}

fn function(operation: Operation) -> &'static str {
    match operation {
        Operation::Components => "flashpoint.components()",
        Operation::EstimateHelp => "help(flashpoint.estimate)",
        Operation::Fit => "flashpoint.fit()",
        Operation::FitAndSave => "flashpoint.fit().save()",
        Operation::Limits => "flashpoint.limits()",
        Operation::Predict => "flashpoint.predict()",
    }
}
