//! Packages (RFC 3743 section 3.2.3) as variant expressions, and their partition by an index.

use crate::error::quoted;
use crate::{Error, limits};
use lgrc_compiler::is_permitted_by_idna2008;
use lgrc_runtime::varidx::Expression;
use std::fmt;
use std::str::FromStr;

/// The labels that one registration holds, as a class of characters for each position.
///
/// ```
/// let typhoon: lgrc_registry::Package = "[颱台][風风]".parse()?;
/// assert!(typhoon.contains("台风"));
/// assert!(!typhoon.overlaps(&"[臺][風风]".parse()?));
/// # Ok::<(), lgrc_registry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Package {
    /// None is empty, and none holds a character twice.
    classes: Vec<String>,
}

/// The labels of a package that share an index. It takes one VarIdx record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The index of each of these labels.
    pub index: String,
    /// The labels.
    pub expression: Package,
}

impl Package {
    /// Whether this U-label is in the package.
    pub fn contains(&self, label: &str) -> bool {
        label.chars().count() == self.classes.len()
            && label.chars().zip(&self.classes).all(|(c, class)| class.contains(c))
    }

    /// Whether some label is in both packages.
    pub fn overlaps(&self, other: &Self) -> bool {
        let meet = |(ours, theirs): (&String, &String)| ours.chars().any(|c| theirs.contains(c));
        self.classes.len() == other.classes.len()
            && self.classes.iter().zip(&other.classes).all(meet)
    }

    /// The package of a label, with these variants of each character where IDNA2008 permits them.
    pub(crate) fn around<'a>(label: &str, variants: impl Fn(char) -> &'a str) -> Self {
        let class = |c: char| {
            let others = variants(c).chars().filter(|&other| is_permitted_by_idna2008(other));
            distinct(std::iter::once(c).chain(others))
        };
        Self { classes: label.chars().map(class).collect() }
    }

    /// Reads what a package was written as, which no later limit may refuse.
    pub(crate) fn from_stored(expression: Expression<'_>) -> Self {
        Self { classes: expression.classes().map(String::from).collect() }
    }

    /// Gives up the labels of `other`, and as few more as one class allows, but never `label`.
    pub(crate) fn avoid(&mut self, other: &Self, label: &str) {
        if !self.overlaps(other) {
            return;
        }
        let places = self.classes.iter_mut().zip(&other.classes).zip(label.chars());
        let choices = places.filter(|((_, theirs), c)| !theirs.contains(*c)).map(|(pair, _)| pair);
        let lost_share = |(ours, theirs): &(&mut String, &String)| {
            ours.chars().filter(|&c| theirs.contains(c)).count() * 1000 / ours.chars().count()
        };
        if let Some((ours, theirs)) = choices.min_by_key(lost_share) {
            ours.retain(|c| !theirs.contains(c));
        }
    }

    /// Splits the package so that `image`, applied to each character, is the same throughout a
    /// part (section 2.3 of the paper). None if that makes more than `limit` parts.
    pub(crate) fn partition(
        &self,
        limit: usize,
        image: impl Fn(char) -> Result<String, Error>,
    ) -> Result<Option<Vec<Part>>, Error> {
        let mut parts = vec![Part { index: String::new(), expression: Self { classes: vec![] } }];
        for class in &self.classes {
            let mut pieces: Vec<(String, String)> = Vec::new();
            for c in class.chars() {
                let image = image(c)?;
                match pieces.iter_mut().find(|(other, _)| *other == image) {
                    Some((_, members)) => members.push(c),
                    None => pieces.push((image, c.into())),
                }
            }
            if parts.len() * pieces.len() > limit {
                return Ok(None);
            }
            let extend = |mut part: Part, (image, members): &(String, String)| {
                part.index.push_str(image);
                part.expression.classes.push(members.clone());
                part
            };
            parts = (parts.into_iter())
                .flat_map(|part| std::iter::repeat_n(part, pieces.len()).zip(&pieces))
                .map(|(part, piece)| extend(part, piece))
                .collect();
        }
        Ok(Some(parts))
    }

    /// The indexes of the parts of [`partition`](Self::partition), for less than it costs.
    pub(crate) fn images<'a>(
        &self,
        limit: usize,
        image: impl Fn(char) -> Result<&'a str, Error>,
    ) -> Result<Option<Vec<String>>, Error> {
        let (mut images, mut pieces) = (vec![String::new()], Vec::new());
        for class in &self.classes {
            pieces.clear();
            for c in class.chars() {
                let piece = image(c)?;
                if !pieces.contains(&piece) {
                    pieces.push(piece);
                }
            }
            if images.len() * pieces.len() > limit {
                return Ok(None);
            } else if let [piece] = &pieces[..] {
                images.iter_mut().for_each(|image| image.push_str(piece));
            } else {
                let longer = |image| pieces.iter().map(move |piece| format!("{image}{piece}"));
                images = images.iter().flat_map(longer).collect();
            }
        }
        Ok(Some(images))
    }

    /// How many labels it holds, or `usize::MAX` if there are more.
    pub(crate) fn size(&self) -> usize {
        self.classes.iter().map(|class| class.chars().count()).fold(1, usize::saturating_mul)
    }

    /// The bytes of its expression.
    pub(crate) fn written_len(&self) -> usize {
        self.classes.iter().map(|class| class.len() + 2).sum()
    }

    /// The only fault that a package [`around`](Self::around) a valid label can have.
    pub(crate) fn excess(&self) -> Option<String> {
        let limit = limits::CLASS_CHARS;
        let is_large = self.classes.iter().any(|class| class.chars().count() > limit);
        is_large.then(|| format!("a class passes the limit of {limit} characters"))
    }

    /// Why the package may not be registered with this label.
    pub(crate) fn fault(&self, label: &str) -> Option<String> {
        let mut chars = self.classes.iter().flat_map(|class| class.chars());
        if let Some(why) = self.excess() {
            Some(why)
        } else if let Some(c) = chars.find(|&c| !is_permitted_by_idna2008(c)) {
            Some(format!("IDNA2008 does not permit U+{:04X}, in the package", u32::from(c)))
        } else {
            (!self.contains(label)).then(|| format!("the package {self} does not hold the label"))
        }
    }
}

fn distinct(chars: impl Iterator<Item = char>) -> String {
    chars.fold(String::with_capacity(16), |mut class, c| {
        if class.chars().all(|other| other != c) {
            class.push(c);
        }
        class
    })
}

impl FromStr for Package {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let fail = |why: String| Error::Argument(format!("{} is no package: {why}", quoted(text)));
        // The paper sets a space between some classes.
        let tight: String = text.split_whitespace().collect();
        let expression = Expression::parse(&tight).map_err(|why| fail(why.to_string()))?;
        if expression.classes().any(|class| class.chars().count() > limits::CLASS_CHARS) {
            return Err(fail(format!("the limit is {} characters a class", limits::CLASS_CHARS)));
        }
        Ok(Self { classes: expression.classes().map(|class| distinct(class.chars())).collect() })
    }
}

impl fmt::Display for Package {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.classes.iter().try_for_each(|class| write!(f, "[{class}]"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn package(text: &str) -> Package {
        text.parse().unwrap()
    }

    #[test]
    fn a_partition_has_one_part_for_each_index() {
        let fold = |c| Ok(if c == 'b' { 'a' } else { c }.to_string());
        let parts = package("[abc][d][ba-]").partition(4, fold).unwrap().unwrap();
        let parts: Vec<_> = parts.iter().map(|p| format!("{} {}", p.index, p.expression)).collect();
        assert_eq!(parts, ["ada [ab][d][ba]", "ad- [ab][d][-]", "cda [c][d][ba]", "cd- [c][d][-]"]);
        assert_eq!(package("[abc][d][ba-]").partition(3, fold).unwrap(), None);
    }

    #[test]
    fn the_images_are_the_indexes_of_the_parts() {
        let fold = |c| Ok(["a", "a", "cc", ""].get(c as usize % 32 - 1).copied().unwrap_or("-"));
        for (text, limit) in ["[abc][d][ba-]", "[ab][ba]", "[cd][cd][cd]"].iter().zip([4, 1, 7]) {
            let parts = package(text).partition(limit, |c| fold(c).map(String::from)).unwrap();
            let indexes = parts.map(|parts| parts.into_iter().map(|part| part.index).collect());
            assert_eq!(package(text).images(limit, fold).unwrap(), indexes, "{text}");
        }
    }

    #[test]
    fn a_reduced_package_keeps_its_label_and_gives_up_least() {
        let mut ours = package("[ab][cdef]");
        ours.avoid(&package("[b][d]"), "ac");
        assert_eq!(ours, package("[ab] [cef]"));
    }
}
