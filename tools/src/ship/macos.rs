//! An application bundle.

use std::process::Command;

use icns::{IconFamily, Image, PixelFormat};
use primeval::{Error, Result};
use quick_xml::escape::escape;

use super::package::Package;
use crate::icon::Icon;
use crate::tree::{self, Tree};

/// The files of `TITLE.app`, and the name of the program among them.
pub fn app(
    resources: Tree,
    name: &str,
    program: Vec<u8>,
    package: &Package,
    icon: &Icon,
) -> Result<(Tree, String)> {
    let title = package.title.replace(['/', ':'], "-");
    let title = Some(title.trim_start_matches('.')).filter(|title| !title.is_empty());
    let contents = format!("{}.app/Contents", title.unwrap_or(name));
    let executable = format!("{contents}/MacOS/{name}");
    let resources = resources.into_iter().chain([("icon.icns".into(), icns_file(icon)?)]);
    let mut files = Tree::from_iter(
        resources.map(|(file, bytes)| (format!("{contents}/Resources/{file}"), bytes)),
    );
    files.insert(format!("{contents}/Info.plist"), property_list(name, package).into());
    files.insert(executable.clone(), program);
    Ok((files, executable))
}

/// Signs it with no identity. macOS calls a downloaded bundle with no signature at all damaged.
pub fn signed(app: &Tree) -> Result<Tree> {
    let folder = tempfile::tempdir()?;
    tree::write(app, folder.path())?;
    let bundle = app.keys().find_map(|name| name.split('/').next()).unwrap_or_default();
    let mut codesign = Command::new("codesign");
    codesign.args(["--force", "--sign", "-"]).arg(folder.path().join(bundle));
    if !codesign.status().is_ok_and(|status| status.success()) {
        return Err(
            Error::new("codesign failed; if it is missing: xcode-select --install").in_file(bundle)
        );
    }
    tree::read(folder.path(), "")
}

fn icns_file(icon: &Icon) -> Result<Vec<u8>> {
    let (mut sizes, mut file) = (IconFamily::new(), Vec::new());
    for side in [16, 32, 128, 256, 512] {
        sizes.add_icon(&Image::from_data(PixelFormat::RGBA, side, side, icon.square(side))?)?;
    }
    sizes.write(&mut file)?;
    Ok(file)
}

fn property_list(name: &str, package: &Package) -> String {
    let version = package.version_numbers().map(|number| number.to_string()).join(".");
    let identifier = name.replace(|character: char| !character.is_ascii_alphanumeric(), "-");
    let properties = [
        ("CFBundleExecutable", name),
        ("CFBundleIconFile", "icon.icns"),
        ("CFBundleIdentifier", &format!("games.primeval.{identifier}")),
        ("CFBundleInfoDictionaryVersion", "6.0"),
        ("CFBundleName", &package.title),
        ("CFBundlePackageType", "APPL"),
        ("CFBundleShortVersionString", &version),
        ("CFBundleVersion", &version),
        ("LSApplicationCategoryType", "public.app-category.games"),
    ];
    let lines = properties
        .map(|(key, value)| format!("  <key>{key}</key><string>{}</string>\n", escape(value)));
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n<dict>\n{}  \
         <key>NSHighResolutionCapable</key><true/>\n</dict>\n</plist>\n",
        lines.concat()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stays_text_in_the_bundle() {
        let mut package = Package::default();
        (package.title, package.version) = ("../Cat & <Mouse>".into(), "1.2.3-beta".into());
        let (licenses, icon) =
            (Tree::from([("LICENSES.txt".into(), vec![])]), Icon::of("".as_ref()).unwrap());
        let (files, executable) =
            app(licenses, "cat_2", b"program".into(), &package, &icon).unwrap();

        let inside = |name: &str| format!("-Cat & <Mouse>.app/Contents/{name}");
        let names = ["Info.plist", "MacOS/cat_2", "Resources/LICENSES.txt", "Resources/icon.icns"];
        assert!(files.keys().eq(&names.map(inside)));
        assert_eq!(files[&executable], b"program");
        let list = String::from_utf8_lossy(&files[&inside("Info.plist")]);
        for value in ["../Cat &amp; &lt;Mouse&gt;", "1.2.3", "games.primeval.cat-2"] {
            assert!(list.contains(&format!("<string>{value}</string>")), "{list}");
        }
        let icons = IconFamily::read(&files[&inside("Resources/icon.icns")][..]).unwrap();
        assert_eq!(icons.available_icons().len(), 5);
    }
}
