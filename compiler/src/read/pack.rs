//! The files of a policy as the parts that `image` reads.

use super::reading::Reading;
use super::session::Session;
use super::set::manifest;
use crate::base::sort;
use crate::base::source::SourceFile;

/// The parts for these files. Their names lose the folder that they share, unless one needs it,
/// so that an image does not depend on where its table lay.
pub fn pack(files: &[SourceFile]) -> Vec<Vec<u8>> {
    let moved = parts(files, shared_folder(files));
    let can_be_read = |parts: &[Vec<u8>]| {
        let mut session = Session::default();
        let inputs = session.take_files(&parts.iter().map(Vec::as_slice).collect::<Vec<_>>());
        inputs.is_ok_and(|inputs| session.read_after(&[], &inputs, None).is_some())
    };
    if files.len() == 1 || can_be_read(&moved) { moved } else { parts(files, "") }
}

fn shared_folder(files: &[SourceFile]) -> &str {
    let names = files.iter().filter(|file| file.path.is_some()).map(|file| file.name.as_str());
    let first = names.clone().next().unwrap_or("");
    let mut folders = first.rmatch_indices(std::path::is_separator).map(|(at, _)| &first[..=at]);
    folders.find(|folder| names.clone().all(|name| name.starts_with(folder))).unwrap_or("")
}

fn parts(files: &[SourceFile], folder: &str) -> Vec<Vec<u8>> {
    let name = |file: &SourceFile| match file.path {
        Some(_) => file.name[folder.len()..].to_owned(),
        None => file.name.clone(),
    };
    let of_file = |file: &SourceFile| {
        let bytes = match manifest::is(file) {
            true => manifest::renamed(&file.text, files.iter().map(|f| (&*f.name, name(f)))).into(),
            false => file.bytes.clone(),
        };
        let role = if file.used { "used" } else { "given" };
        [name(file).into(), Reading::of(file).to_string().into(), role.into(), bytes]
    };
    // Files that are used come in the order in which they were met, which is not always the same.
    // Only that among the files of one bundled policy matters.
    let mut sorted: Vec<_> = files.iter().collect();
    sort::by_key(&mut sorted, |file| {
        let bundled = file.name.split_once('/').filter(|_| file.name.starts_with('<'));
        file.used.then(|| bundled.map_or_else(|| name(file), |(folder, _)| folder.to_owned()))
    });
    sorted.into_iter().flat_map(of_file).collect()
}
