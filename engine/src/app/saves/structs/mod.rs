//! Whole structs as saved data, in JSON.

mod filler;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Saves;
use crate::Error;
use crate::warning::{quoted, warn_once};

impl Saves {
    /// Saves a struct, or anything else that serde can. If JSON cannot hold it, the earlier value
    /// stays and [`error`](Self::error) says why.
    ///
    /// ```
    /// # use primeval::prelude::*;
    /// #[derive(Default, serde::Serialize, serde::Deserialize)]
    /// struct Progress {
    ///     checkpoint: Point,
    ///     keys: Vec<String>,
    /// }
    ///
    /// # fn update(ctx: &mut Context) {
    /// let mut progress: Progress = ctx.saves.load("progress").unwrap_or_default();
    /// progress.keys.push("brass".into());
    /// ctx.saves.save("progress", &progress);
    /// # }
    /// ```
    pub fn save(&mut self, name: &str, value: &(impl Serialize + ?Sized)) {
        match serde_json::to_vec(value) {
            Ok(json) => self.write_bytes(name, &json),
            Err(error) => {
                let error = Error::new(format!("cannot save {}: {error}", quoted(name)));
                warn_once(error.cause(), || &error);
                self.refused.insert(name.to_owned(), error);
            }
        }
    }

    /// What [`save`](Self::save) saved, also before the struct had all its fields.
    ///
    /// A field that the save lacks takes its value from `T::default()`. Where that has none, as in
    /// the items of a list, it is zero, empty or the first variant. An `Option` is `None`. A save
    /// that still does not fit is set aside, as by [`read`](Self::read).
    pub fn load<T: Default + Serialize + DeserializeOwned>(&mut self, name: &str) -> Option<T> {
        self.parse(name, |bytes| {
            let default = serde_json::to_value(T::default()).unwrap_or_default();
            let value =
                serde_json::from_slice(bytes).and_then(|saved| filler::read(&saved, &default));
            value.map_err(|error| format!("it does not hold what the game expects ({error})"))
        })
    }
}
