//! The attributes that may matter to a game. They are kept as text until the whole graph shows what they mean.

use super::tokens::Identifier;
use crate::error::Result;
use crate::formats::games::choices::Part;
use crate::formats::games::directory::{Texts, is_number};
use crate::formats::games::unused::Unused;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::game::Convention;
use crate::memory::{Grow, Table};
use crate::printable::quote;
use std::num::NonZeroU32;

/// Graphviz's own attributes, sorted, apart from labels and lengths. Their numbers are about the picture.
#[rustfmt::skip]
const LAYOUT: [&str; 137] = [
    "_background", "_draw_", "_hdraw_", "_hldraw_", "_ldraw_", "_tdraw_", "_tldraw_", "area", "arrowhead",
    "arrowsize", "arrowtail", "bb", "beautify", "bgcolor", "center", "charset", "class", "cluster", "color",
    "colorscheme", "comment", "compound", "concentrate", "constraint", "damping", "decorate", "defaultdist",
    "dim", "dimen", "dir", "diredgeconstraints", "distortion", "dpi", "epsilon", "esep", "fillcolor",
    "fixedsize", "fontcolor", "fontname", "fontsize", "forcelabels", "gradientangle", "group", "head_lp",
    "headclip", "headport", "height", "href", "id", "image", "imagescale", "inputscale", "k", "label_scheme",
    "labelangle", "labeldistance", "labelfloat", "labelfontcolor", "labelfontname", "labelfontsize",
    "landscape", "layer", "layers", "levels", "levelsgap", "lhead", "lheight", "linelength", "lp", "ltail",
    "lwidth", "margin", "maxiter", "mclimit", "mindist", "minlen", "newrank", "nodesep", "nojustify",
    "normalize", "notranslate", "nslimit", "nslimit1", "orientation", "overlap", "overlap_scaling",
    "overlap_shrink", "pack", "packmode", "pad", "page", "pencolor", "penwidth", "peripheries", "pin", "pos",
    "quadtree", "quantum", "radius", "rank", "ranksep", "ratio", "rects", "regular", "remincross",
    "repulsiveforce", "resolution", "root", "rotate", "rotation", "samehead", "sametail", "samplepoints",
    "scale", "searchsize", "sep", "shape", "showboxes", "sides", "size", "skew", "sortv", "splines", "start",
    "style", "tail_lp", "tailclip", "tailport", "truecolor", "url", "vertices", "viewport", "voro_margin",
    "width", "xdotversion", "xlp", "z",
];

/// What a list of attributes describes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Node,
    Edge,
    Graph,
}

/// The first four decide the game.
#[derive(Clone, Copy)]
pub enum Slot {
    Weight,
    Priority,
    Player,
    Owner,
    Name,
    Label,
    Shape,
    Peripheries,
    Key,
}

/// A value in the [`Store`], counted from 1.
pub type Entry = Option<NonZeroU32>;

/// An entry for each [`Slot`].
#[derive(Clone, Copy, Default)]
pub struct Attributes(pub [Entry; 9]);

impl Attributes {
    pub fn get(&self, slot: Slot) -> Entry {
        self.0[slot as usize]
    }

    /// These, with the `others` where these have none.
    pub fn or(self, others: Attributes) -> Attributes {
        Attributes(std::array::from_fn(|slot| self.0[slot].or(others.0[slot])))
    }
}

/// A value, and where it stands.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub text: &'a str,
    pub line: u64,
}

/// Every value that was kept, and what is known of the others.
#[derive(Default)]
pub struct Store {
    texts: Texts,
    lines: Table<u64>,
    /// Whether each value is a default, which may be overridden without a word.
    defaults: Table<bool>,
    pub unused: Unused,
    pub convention: Option<(Convention, u64)>,
    /// Whether each [`Part`] has been given.
    pub found: [bool; 3],
}

impl Store {
    /// To Graphviz, the empty string is no value.
    pub fn given(&self, entry: Entry) -> Option<Given<'_>> {
        let number = entry?.get() - 1;
        Some(Given { text: self.texts.get(number), line: self.lines[number] })
            .filter(|given| !given.text.is_empty())
    }

    /// Puts `new` in place of `old`, with a warning if that loses a value that was given on purpose.
    pub fn replace(&self, scanner: &Scanner, slot: usize, old: &mut Entry, new: Entry) {
        if let (Some(lost), Some(given)) = (self.given(*old), self.given(new))
            && slot <= Slot::Owner as usize
            && old.is_some_and(|old| !self.defaults[old.get() - 1])
            && lost.text != given.text
        {
            let (new, old) = (quote(given.text), quote(lost.text));
            let message =
                format_args!("an attribute is defined twice; {new} replaces the {old} of line {}", lost.line);
            scanner.warn(Doubt::Redefined, given.line, message);
        }
        *old = new.or(*old);
    }

    /// Reads any lists in brackets. `words` lends its buffers.
    pub fn read_lists(
        &mut self,
        scanner: &mut Scanner,
        words: &mut [Identifier; 2],
        subject: Subject,
        is_default: bool,
    ) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while scanner.accept(b'[')? {
            while !scanner.accept(b']')? {
                words[0].read(scanner, "an attribute or `]`")?;
                if !scanner.accept(b'=')? {
                    return Err(scanner.unexpected("`=` after the attribute's name"));
                }
                words[1].read_value(scanner)?;
                let mut slots = self.slots(scanner, subject, &words[0].text).into_iter().flatten().peekable();
                if slots.peek().is_none() {
                    self.pass_over(scanner, subject, &words[0].text, &words[1].text)?;
                } else {
                    self.lines.try_push(scanner.line)?;
                    self.defaults.try_push(is_default)?;
                    let entry = NonZeroU32::new(self.texts.push(&words[1].text)? + 1);
                    slots.for_each(|slot| {
                        self.replace(scanner, slot as usize, &mut attributes.0[slot as usize], entry)
                    });
                }
                let _separated = scanner.accept(b',')? || scanner.accept(b';')?;
            }
        }
        Ok(attributes)
    }

    /// Where an attribute goes. The caller's choices can give it several meanings.
    fn slots(&mut self, scanner: &Scanner, subject: Subject, name: &str) -> [Option<Slot>; 4] {
        let (options, is) = (scanner.options, |known: &str| name.eq_ignore_ascii_case(known));
        let mut holds = |part: Part, usual, applies: bool| {
            let holds = applies
                && if part.chosen(options).is_some() { part.is_called(options, name) } else { is(usual) };
            self.found[part as usize] |= holds;
            holds
        };
        let fixed: &[_] = match subject {
            Subject::Node if is("owner") && Part::Owner.chosen(options).is_none() => {
                &[("owner", Slot::Owner)]
            }
            Subject::Node => &[
                ("name", Slot::Name),
                ("label", Slot::Label),
                ("shape", Slot::Shape),
                ("peripheries", Slot::Peripheries),
            ],
            Subject::Edge => &[("label", Slot::Label), ("key", Slot::Key)],
            Subject::Graph => &[],
        };
        [
            holds(Part::Weight, "weight", subject != Subject::Graph).then_some(Slot::Weight),
            holds(Part::Priority, "priority", subject == Subject::Node).then_some(Slot::Priority),
            holds(Part::Owner, "player", subject == Subject::Node).then_some(Slot::Player),
            fixed.iter().find(|(known, _)| is(known)).map(|&(_, slot)| slot),
        ]
    }

    /// Looks at an attribute that has no slot.
    pub fn pass_over(&mut self, scanner: &Scanner, subject: Subject, name: &str, value: &str) -> Result<()> {
        let (is, value) = (|known: &str| name.eq_ignore_ascii_case(known), text::trim(value));
        if value.is_empty() || (subject == Subject::Graph && (is("label") || is("name"))) {
            return Ok(());
        } else if is("probability") || is("discount") {
            return Err(scanner.error(format_args!(
                "a {name} makes this a stochastic or discounted game, which mppg does not solve"
            )));
        } else if subject == Subject::Graph && is("convention") {
            let named = [Convention::MinEven, Convention::MaxEven]
                .into_iter()
                .find(|known| value.eq_ignore_ascii_case(&known.to_string()));
            let unknown = || {
                scanner
                    .error(format_args!("the convention {} is neither min-even nor max-even", quote(value)))
            };
            self.convention = Some((named.ok_or_else(unknown)?, scanner.line));
        } else if subject == Subject::Edge && is("dir") && value != "forward" {
            let message = format_args!(
                "dir={} only changes the picture; the edge leads where its `->` does",
                quote(value)
            );
            scanner.warn(Doubt::Direction, scanner.line, message);
        } else if !is_layout(name, value) {
            self.unused.note(name, scanner.line, value);
        }
        Ok(())
    }
}

/// People also call a priority a colour or a rank, and a player's vertices a group or a class.
fn is_layout(name: &str, value: &str) -> bool {
    let borrowed = ["class", "color", "group", "rank"].iter().any(|known| name.eq_ignore_ascii_case(known));
    !(borrowed && is_number(value))
        && LAYOUT
            .binary_search_by(|known| known.bytes().cmp(name.bytes().map(|byte| byte.to_ascii_lowercase())))
            .is_ok()
}
