//! From a file's entities to a level's: what the editor keeps apart goes into the world.

use std::collections::{HashMap, HashSet};

use super::syntax;
use crate::level::Entity;

/// A brush, and whether it is solid.
pub type Brushes<'a> = Vec<(syntax::Brush<'a>, bool)>;

/// The entities with their brushes, the world first, without the layers that are omitted from export.
pub fn gather(parsed: Vec<syntax::Entity>) -> (Vec<Entity>, Vec<Brushes>) {
    let all = Vec::from_iter(parsed.into_iter().map(|it| (Entity::new(it.properties), it.brushes)));
    let omitted = omitted_layers(all.iter().map(|(entity, _)| entity));
    let world = all.iter().map(|(entity, _)| entity).find(|entity| entity.class == "worldspawn");
    let world = world
        .cloned()
        .unwrap_or_else(|| Entity::new(vec![("classname".into(), "worldspawn".into())]));
    let (mut entities, mut brushes) = (vec![world], vec![Vec::new()]);
    for (entity, own) in all.into_iter().filter(|(entity, _)| !omitted.contains(&container(entity)))
    {
        let is_world = ["worldspawn", "func_group"].contains(&&*entity.class)
            || entity.class.starts_with("func_detail");
        // An entity that can move is solid or not as a whole.
        let is_solid = entity.is_solid || !is_world;
        if !is_world {
            entities.push(entity);
            brushes.push(Vec::new());
        }
        let owner = if is_world { 0 } else { brushes.len() - 1 };
        brushes[owner].extend(own.into_iter().map(|brush| (brush, is_solid)));
    }
    (entities, brushes)
}

/// The id of a layer or a group. The default layer has none.
type Container = Option<String>;

fn parent(entity: &Entity) -> Container {
    entity.text("_tb_group").or_else(|| entity.text("_tb_layer")).map(str::to_owned)
}

/// The layer or group that an entity is, or else the one that it is in.
fn container(entity: &Entity) -> Container {
    let own = entity.text("_tb_type").and_then(|_| entity.text("_tb_id"));
    own.map(str::to_owned).or_else(|| parent(entity))
}

/// The layers that are omitted from export, and the groups within them.
fn omitted_layers<'a>(entities: impl Iterator<Item = &'a Entity>) -> HashSet<Container> {
    let (mut groups, mut found) = (HashMap::<_, Vec<_>>::new(), Vec::new());
    for entity in entities {
        if entity.text("_tb_layer_omit_from_export") == Some("1") {
            found.push(container(entity));
        } else if entity.text("_tb_type") == Some("_tb_group") {
            groups.entry(parent(entity)).or_default().push(container(entity));
        }
    }
    let mut omitted = HashSet::new();
    while let Some(next) = found.pop() {
        found.extend(groups.remove(&next).unwrap_or_default());
        omitted.insert(next);
    }
    omitted
}
