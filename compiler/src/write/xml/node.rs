//! A small tree of XML elements, and the one place where text is escaped.

use std::fmt::Write;

pub struct Node {
    pub name: &'static str,
    attributes: Vec<(&'static str, String)>,
    children: Vec<Node>,
    text: String,
}

impl Node {
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), children: Vec::new(), text: String::new() }
    }

    /// An XML comment, unless there are no lines.
    pub fn remark(lines: &[impl AsRef<str>]) -> Option<Self> {
        let lines: Vec<_> = lines.iter().map(AsRef::as_ref).collect();
        (!lines.is_empty()).then(|| Self::new("").text(lines.join("\n")))
    }

    pub fn with(self, name: &'static str, value: impl AsRef<str>) -> Self {
        self.maybe(name, Some(value))
    }

    pub fn maybe(mut self, name: &'static str, value: Option<impl AsRef<str>>) -> Self {
        self.attributes.extend(value.map(|value| (name, value.as_ref().to_owned())));
        self
    }

    pub fn has(&self, name: &str) -> bool {
        self.attributes.iter().any(|attribute| attribute.0 == name)
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Node>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub fn write(&self, depth: usize, out: &mut String) {
        let (name, indent) = (self.name, "  ".repeat(depth));
        if name.is_empty() {
            let text: String = self.text.chars().map(legal).collect();
            let text = text
                .replace("--", "- -")
                .replace("--", "- -")
                .replace('\n', &format!("\n{indent}     "));
            let _ = writeln!(out, "{indent}<!-- {text} -->");
            return;
        }
        out.extend([&indent, "<", name]);
        for (name, value) in &self.attributes {
            out.extend([" ", name, "=\""]);
            escape(value, true, out);
            out.push('"');
        }
        if !self.children.is_empty() {
            out.push_str(">\n");
            self.children.iter().for_each(|child| child.write(depth + 1, out));
            out.push_str(&indent);
        } else if self.text.is_empty() {
            return out.push_str("/>\n");
        } else if self.text.contains('<') && !self.text.contains("]]>") {
            out.push_str("><![CDATA[");
            out.extend(self.text.chars().map(legal));
            out.push_str("]]>");
        } else {
            out.push('>');
            escape(&self.text, false, out);
        }
        out.extend(["</", name, ">\n"]);
    }
}

/// XML cannot hold most control characters, even as references, and the rest upset terminals.
fn legal(c: char) -> char {
    let illegal =
        c.is_control() && !matches!(c, '\n' | '\t') || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    if illegal { char::REPLACEMENT_CHARACTER } else { c }
}

fn escape(text: &str, in_attribute: bool, out: &mut String) {
    for c in text.chars().map(legal) {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\n' | '\t' if in_attribute => _ = write!(out, "&#{};", c as u32),
            _ => out.push(c),
        }
    }
}
