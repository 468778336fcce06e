//! The levels of a project.

use super::schema::Project;
use crate::Result;
use crate::formats::json;
use crate::warning::unknown_name;

impl Project {
    /// Levels of several worlds are named `World/Level`.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let mut project: Self = json::parse(bytes)?;
        let has_several = project.worlds.len() > 1;
        for world in std::mem::take(&mut project.worlds) {
            for mut level in world.levels {
                if has_several {
                    level.identifier.insert_str(0, &format!("{:.64}/", world.identifier));
                }
                project.levels.push(level);
            }
        }
        Ok(project)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.levels.iter().map(|level| level.identifier.as_str())
    }

    /// The number of the level that has this name, with or without its world's, or of the first.
    pub fn find(&self, wanted: Option<&str>) -> Result<usize> {
        let Some(wanted) = wanted else {
            return self.levels.first().map(|_| 0).ok_or("the project has no levels".into());
        };
        let found = self.names().position(|name| {
            name == wanted || name.split_once('/').is_some_and(|(_, own)| own == wanted)
        });
        found.ok_or_else(|| unknown_name("level", wanted, self.names()).into())
    }
}
