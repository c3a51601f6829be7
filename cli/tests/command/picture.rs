//! Instances to draw, and drawings read back.

use roxmltree::{Document, Node};
use serde_json::{Value, json};

/// Names that mean something in some format, each with the text that a picture shows for it.
pub const AWKWARD_NAMES: [(&str, &str); 12] = [
    ("<b>&\"", "<b>&\""),
    ("=1+1", "=1+1"),
    ("a,b", "a,b"),
    ("</script><!--", "</script><!--"),
    ("back\\", "back\\"),
    ("\\N", "\\N"),
    ("&amp; ]]> {{ 1 }}'", "&amp; ]]> {{ 1 }}'"),
    ("two\nlines", "two\\nlines"),
    ("\0\u{1b}\u{ffff}\u{202e}", "\\u{0}\\u{1b}\\u{ffff}\\u{202e}"),
    ("東京都千代田区", "東京都千代田区"),
    ("WWWW MMMM @@@@", "WWWW MMMM @@@@"),
    (
        "Methanocaldococcus_jannaschii_DSM_2661_complete_genome",
        "Methanocaldococcus_jannaschii_DSM_2661_complete_genome",
    ),
];

/// Pass 1 saturates 3 – 4 and then 2 – 3 above it, so Pass 2 drops 3 – 4.
pub const ONE_DROP: &str =
    "p multicut 6 5 2\ne 1 2 9\ne 2 3 3\ne 3 4 1\ne 2 5 9\ne 1 6 9\nd 4 5\nd 3 6\n";

/// A star with those names, in which every leaf ends a pair.
pub fn awkward_star() -> String {
    let count = AWKWARD_NAMES.len();
    let mut file = format!("p multicut {count} {0} {0}\n", count - 1);
    for (vertex, (name, _)) in (1..).zip(AWKWARD_NAMES) {
        file += &format!("c @name {vertex} {}\n", json!(name));
    }
    file + &(2..=count).map(|leaf| format!("e 1 {leaf} {leaf}\nd 1 {leaf}\n")).collect::<String>()
}

/// The steps of a page.
pub fn frames(page: &str) -> Vec<Value> {
    let body = page.lines().find(|line| line.starts_with("<body")).unwrap().to_owned() + "</body>";
    let body = Document::parse(&body).unwrap();
    serde_json::from_str(body.root_element().attribute("data-frames").unwrap()).unwrap()
}

/// A well-formed SVG file.
pub struct Picture<'a>(Document<'a>);

impl<'a> Picture<'a> {
    pub fn parse(svg: &'a str) -> Self {
        Self(Document::parse(svg).unwrap())
    }

    /// The elements of the network that have all these classes.
    pub fn all(&self, classes: &str) -> Vec<Node<'_, 'a>> {
        let network = self.0.descendants().find(|node| node.attribute("id") == Some("network"));
        let matches = |node: &Node| {
            let own = node.attribute("class").unwrap_or_default();
            classes.split(' ').all(|class| own.split(' ').any(|other| other == class))
        };
        network.unwrap().descendants().filter(matches).collect()
    }

    /// The text of each such element, without any badges.
    pub fn texts(&self, classes: &str) -> Vec<String> {
        let text = |node: Node| {
            node.children()
                .filter(Node::is_element)
                .filter_map(|it| it.text())
                .collect::<String>()
                .trim()
                .to_owned()
        };
        self.all(classes).into_iter().map(text).collect()
    }

    pub fn size(&self) -> [f64; 2] {
        ["width", "height"].map(|name| number(self.0.root_element(), name))
    }

    /// Each vertex's box on the page, as left, top, right and bottom.
    pub fn boxes(&self) -> Vec<[f64; 4]> {
        let corners = |rect: Node| {
            let [x, y] = on_page(rect, [0.0, number(rect, "y")]);
            [x, y, x + number(rect, "width"), y + number(rect, "height")]
        };
        self.all("box").into_iter().map(corners).collect()
    }

    /// For each edge, the rectangle around each of its lines and arcs.
    pub fn wires(&self) -> Vec<Vec<[f64; 4]>> {
        let pieces = |wall: Node| {
            let points: Vec<_> = (wall.attribute("d").unwrap().split(['M', 'L', 'A']).skip(1))
                .map(|command| on_page(wall, *numbers(command).last_chunk().unwrap()))
                .collect();
            let around = |[a, b]: [[f64; 2]; 2]| {
                [a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1])]
            };
            points.windows(2).map(|ends| around([ends[0], ends[1]])).collect()
        };
        self.all("wall").into_iter().map(pieces).collect()
    }
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', '(', ')']).filter_map(|word| word.parse().ok()).collect()
}

fn on_page(node: Node, point: [f64; 2]) -> [f64; 2] {
    let shifts = node.ancestors().filter_map(|group| group.attribute("transform")).map(numbers);
    shifts.fold(point, |[x, y], shift| [x + shift[0], y + shift[1]])
}
