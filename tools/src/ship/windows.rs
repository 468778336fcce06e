//! What makes a Windows program a game: an icon, a version, and no console.

use std::env;
use std::process::Command;

use editpe::constants::{
    IMAGE_SUBSYSTEM_WINDOWS_GUI, RT_GROUP_ICON, RT_ICON, VS_COMPANY_NAME, VS_FILE_DESCRIPTION,
    VS_FILE_VERSION, VS_ORIGINAL_FILENAME, VS_PRODUCT_NAME, VS_PRODUCT_VERSION,
};
use editpe::types::{VersionU16, VersionU32};
use editpe::{
    Image, ResourceDirectory, ResourceEntry, ResourceEntryName, ResourceTable, VersionInfo,
    VersionStringTable,
};
use ico::{IconDir, IconDirEntry, IconImage, ResourceType};
use primeval::{Error, Result};

use super::package::Package;
use crate::icon::Icon;

type Fallible<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const US_ENGLISH: u16 = 0x0409;
const UTF_16: u16 = 1200;

/// Otherwise a program built with Visual Studio needs VCRUNTIME140.dll, which Windows lacks.
pub fn link_runtime_statically(cargo: &mut Command) {
    const FLAG: &str = "-Ctarget-feature=+crt-static";
    // Either variable would hide the setting.
    for (variable, separator) in [("CARGO_ENCODED_RUSTFLAGS", "\x1f"), ("RUSTFLAGS", " ")] {
        if let Ok(flags) = env::var(variable) {
            cargo.env(variable, format!("{flags}{separator}{FLAG}").trim_start_matches(separator));
        }
    }
    cargo.arg(format!(r#"--config=target.'cfg(windows)'.rustflags = ["{FLAG}"]"#));
}

/// Edits the finished program, so that the project needs no build script and no resource compiler.
pub fn dress(program: &[u8], name: &str, package: &Package, icon: &Icon) -> Result<Vec<u8>> {
    let edit = || -> Fallible<_> {
        let mut image = Image::parse(program)?;
        let mut resources = image.resource_directory().cloned().unwrap_or_default();
        add_resources(&mut resources, name, package, icon)?;
        image.set_resource_directory(resources)?;
        image.set_subsystem(IMAGE_SUBSYSTEM_WINDOWS_GUI);
        Ok(image.data().to_vec())
    };
    edit().map_err(|error| {
        Error::new(format!("cannot add the icon and the version: {error}"))
            .in_file(format!("{name}.exe"))
    })
}

fn add_resources(
    resources: &mut ResourceDirectory,
    name: &str,
    package: &Package,
    icon: &Icon,
) -> Fallible<()> {
    resources.set_main_icon(ico_file(icon)?)?;
    resources.set_version_info(&version_info(name, package))?;
    // The library packs resources end to end, but the version is parsed in 32-bit words. So all that
    // comes before it must be whole words: the icons, and the name that the library gives their group.
    for kind in [RT_ICON, RT_GROUP_ICON] {
        let table = resources.root_mut().get_mut(ResourceEntryName::ID(kind.into()));
        let Some(table) = table.and_then(ResourceEntry::as_table_mut) else { continue };
        if let Some(group) = table.remove(ResourceEntryName::from_string("MAINICON")) {
            table.insert(ResourceEntryName::ID(1), group);
        }
        pad_to_words(table);
    }
    Ok(())
}

fn pad_to_words(table: &mut ResourceTable) {
    for name in Vec::from_iter(table.entries().into_iter().cloned()) {
        match table.get_mut(name) {
            Some(ResourceEntry::Table(inner)) => pad_to_words(inner),
            Some(ResourceEntry::Data(resource)) => {
                let mut bytes = resource.data().to_vec();
                bytes.resize(bytes.len().next_multiple_of(4), 0);
                resource.set_data(bytes);
            }
            None => {}
        }
    }
}

fn ico_file(icon: &Icon) -> Result<Vec<u8>> {
    let (mut sizes, mut file) = (IconDir::new(ResourceType::Icon), Vec::new());
    for side in [16, 24, 32, 48, 64, 256] {
        let image = IconImage::from_rgba_data(side, side, icon.square(side));
        sizes.add_entry(IconDirEntry::encode(&image)?);
    }
    sizes.write(&mut file)?;
    Ok(file)
}

fn version_info(name: &str, package: &Package) -> VersionInfo {
    let [major, minor, patch] = package.version_numbers().map(u32::from);
    // Two 32-bit halves of four 16-bit numbers.
    let number = VersionU32 { major: major << 16 | minor, minor: patch << 16 };
    let strings = [
        (VS_PRODUCT_NAME, &package.title),
        (VS_FILE_DESCRIPTION, &package.title),
        (VS_PRODUCT_VERSION, &package.version),
        (VS_FILE_VERSION, &package.version),
        (VS_COMPANY_NAME, &package.authors),
        (VS_ORIGINAL_FILENAME, &format!("{name}.exe")),
    ];
    let strings = strings.into_iter().filter(|(_, value)| !value.is_empty());
    let mut version = VersionInfo::default();
    (version.info.file_version, version.info.product_version) = (number, number);
    version.vars.push(VersionU16 { major: US_ENGLISH, minor: UTF_16 });
    version.strings.push(VersionStringTable {
        key: format!("{US_ENGLISH:04X}{UTF_16:04X}"),
        strings: strings.map(|(key, value)| (key.into(), value.clone())).collect(),
    });
    version
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_version_is_where_windows_can_read_it() {
        let (mut package, mut resources) = (Package::default(), ResourceDirectory::default());
        (package.title, package.version) = ("Tar Pits".into(), "1.2.3-beta".into());
        add_resources(&mut resources, "tar", &package, &Icon::of("".as_ref()).unwrap()).unwrap();

        // The signature, the structure's version, and then 1.2 and 3.0.
        let fixed = [0xfeef_04bd_u32, 0x1_0000, 0x1_0002, 0x3_0000].map(u32::to_le_bytes);
        let section = resources.build(0);
        assert!(section.as_chunks().0.windows(4).any(|words| words == fixed));
        let version = resources.get_version_info().unwrap().unwrap();
        assert_eq!(version.strings[0].strings[VS_PRODUCT_NAME], "Tar Pits");
        assert_eq!(version.strings[0].strings[VS_FILE_VERSION], "1.2.3-beta");
    }
}
