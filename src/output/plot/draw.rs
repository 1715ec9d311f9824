//! Draws a [`Figure`]. Lengths are in the points of a figure 700 wide.

use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::fonts::Fonts;
use super::{Axis, Figure, Frame, Key, Mark, Panel, Point, Style};
use crate::output::format::{fixed, printable, significant};

/// Pixels per point.
pub(super) const SCALE: u32 = 6;
const WIDTH: f64 = 700.0;
const LEFT: f64 = 76.0;
const RIGHT: f64 = WIDTH - 26.0;
const LEGEND_ROW: f64 = 19.0;
const LEGEND_COLUMNS: usize = 3;
const GRID: RGBColor = RGBColor(228, 228, 228);
const BAND: RGBColor = RGBColor(214, 229, 241);

/// Okabe and Ito's colours, which colour-blind readers tell apart, each with its own dashes.
const SERIES: [(RGBColor, &[f64]); 10] = [
    (RGBColor(0, 84, 147), &[]),
    (RGBColor(213, 94, 0), &[9.0, 5.0]),
    (RGBColor(0, 138, 100), &[2.0, 3.5]),
    (RGBColor(184, 96, 145), &[11.0, 4.0, 2.0, 4.0]),
    (RGBColor(205, 140, 0), &[4.5, 4.5]),
    (RGBColor(60, 155, 212), &[19.0, 5.0]),
    (RGBColor(80, 80, 80), &[9.0, 3.5, 2.0, 3.5, 2.0, 3.5]),
    (RGBColor(120, 70, 30), &[2.0, 8.0]),
    (RGBColor(105, 75, 170), &[14.0, 4.0, 5.0, 4.0]),
    (RGBColor(140, 140, 140), &[2.0, 3.0, 2.0, 9.0]),
];
/// The markers: the number of corners, the turn of the first in degrees, and how far every second is pulled in.
const SHAPES: [(usize, f64, f64); 10] = [
    (4, 45.0, 1.0),
    (3, -90.0, 1.0),
    (4, 0.0, 1.0),
    (3, 90.0, 1.0),
    (8, 45.0, 0.2),
    (8, 0.0, 0.2),
    (3, 180.0, 1.0),
    (3, 0.0, 1.0),
    (10, -90.0, 0.45),
    (6, 0.0, 1.0),
];

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

fn top_of_panels(figure: &Figure) -> f64 {
    48.0 + LEGEND_ROW * figure.legend.len().div_ceil(LEGEND_COLUMNS) as f64
}

/// The room for a panel's x axis. With no label, it is shared with the panel below.
fn room_below(panel: &Panel) -> f64 {
    if matches!(&panel.frame, Frame::Axes { x, .. } if x.label.is_empty()) { 14.0 } else { 56.0 }
}

pub(super) fn size(figure: &Figure) -> (u32, u32) {
    let height =
        top_of_panels(figure) + figure.panels.iter().map(|panel| panel.height * WIDTH + room_below(panel)).sum::<f64>();
    (WIDTH as u32 * SCALE, height as u32 * SCALE)
}

pub(super) fn figure<B: DrawingBackend>(figure: &Figure, area: &DrawingArea<B, Shift>, fonts: &Fonts) -> Drawn<B> {
    let pen = Pen { area, fonts };
    area.fill(&WHITE)?;
    pen.text(&figure.title, (WIDTH / 2.0, 20.0), 19.0, HPos::Center, WIDTH - 20.0)?;
    let column_width = (RIGHT - LEFT + 20.0) / LEGEND_COLUMNS as f64;
    for (k, (label, key)) in figure.legend.iter().enumerate() {
        let (x, y) =
            (LEFT + column_width * (k % LEGEND_COLUMNS) as f64, 48.0 + LEGEND_ROW * (k / LEGEND_COLUMNS) as f64);
        match *key {
            Key::Points(style) => pen.marker((x + 22.0, y), style)?,
            Key::Line(style) => pen.curve(&[(x, y), (x + 46.0, y)], style)?,
            Key::Both(style) => {
                pen.curve(&[(x, y), (x + 34.0, y)], style).and_then(|()| pen.marker((x + 43.0, y), style))?
            }
            Key::Band => pen.fill(&[(x, y - 6.0), (x + 46.0, y - 6.0), (x + 46.0, y + 6.0), (x, y + 6.0)], BAND)?,
        }
        pen.text(label, (x + 53.0, y), 14.0, HPos::Left, column_width - 56.0)?;
    }
    let mut top = top_of_panels(figure);
    for panel in &figure.panels {
        let bottom = top + panel.height * WIDTH;
        match &panel.frame {
            Frame::Axes { x, y } => pen.axes(panel, [x, y], top, bottom)?,
            Frame::Triangle(corners) => pen.triangle(panel, corners, top, bottom)?,
        }
        top = bottom + room_below(panel);
    }
    Ok(())
}

/// A range that holds `values` with a margin. Never empty or infinite, on which plotters would hang.
pub(super) fn padded(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let (low, high) = values
        .filter(|value| value.abs() < 1e200)
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), v| (low.min(v), high.max(v)));
    let margin = if high - low > 1e-7 * high.abs() + 1e-100 { 0.06 * (high - low) } else { 1.0 + 0.01 * high.abs() };
    if low <= high { (low - margin, high + margin) } else { (0.0, 1.0) }
}

/// Round values within a range, and their labels.
pub(super) fn ticks((low, high): (f64, f64), most: usize) -> Vec<(f64, String)> {
    let values = RangedCoordf64::from(low..high).key_points(most);
    let step = if let [first, second, ..] = values[..] { second - first } else { high - low };
    let label = |value: f64| {
        if (1e-5..1e7).contains(&step) {
            fixed(value, (-(step * 1.001).log10().floor()).max(0.0) as usize)
        } else {
            significant(value, 3)
        }
    };
    values.into_iter().map(|value| (value, label(value))).collect()
}

struct Pen<'a, B: DrawingBackend> {
    area: &'a DrawingArea<B, Shift>,
    fonts: &'a Fonts,
}

fn pixel((x, y): Point) -> (i32, i32) {
    ((x * f64::from(SCALE)).round() as i32, (y * f64::from(SCALE)).round() as i32)
}

impl<B: DrawingBackend> Pen<'_, B> {
    /// Text, made smaller and then cut short if it would be wider than `room`.
    fn styled(&self, text: &str, size: f64, anchor: HPos, room: f64) -> (String, TextStyle<'static>) {
        let mut text: String = printable(text).replace('\n', " ").chars().take(300).collect();
        let needs = |text: &str, size: f64| 0.47 * size * text.width() as f64;
        let size = (size * room / needs(&text, size)).clamp(0.75 * size, size);
        while needs(&text, size) > room + 1.0 {
            text = text.chars().take(text.chars().count() - 2).chain(['…']).collect();
        }
        let font = (self.fonts.family(&text), size * f64::from(SCALE)).into_font();
        (text, font.color(&BLACK).pos(Pos::new(anchor, VPos::Center)))
    }

    fn text(&self, text: &str, at: Point, size: f64, anchor: HPos, room: f64) -> Drawn<B> {
        let (text, style) = self.styled(text, size, anchor, room);
        self.area.draw_text(&text, &style, pixel((at.0, at.1 + self.fonts.drop * size)))
    }

    fn stroke(&self, points: &[Point], colour: RGBColor, width: f64) -> Drawn<B> {
        let mut path: Vec<(i32, i32)> = Vec::new();
        // Very short steps turn sharply once they are rounded, and plotters draws spikes at sharp turns.
        for (k, next) in points.iter().map(|&point| pixel(point)).enumerate() {
            let is_near =
                path.last().is_some_and(|last| (last.0 - next.0).abs() + (last.1 - next.1).abs() < 2 * SCALE as i32);
            if is_near && k + 1 == points.len() && path.len() > 1 {
                path.pop();
            }
            if !is_near || k + 1 == points.len() {
                path.push(next);
            }
        }
        self.area.draw(&PathElement::new(path, colour.stroke_width((width * f64::from(SCALE)) as u32)))
    }

    fn fill(&self, corners: &[Point], colour: RGBColor) -> Drawn<B> {
        self.area.draw(&Polygon::new(corners.iter().map(|&corner| pixel(corner)).collect::<Vec<_>>(), colour.filled()))
    }

    /// Each side on its own, so that the corners need no joins.
    fn outline(&self, corners: &[Point], colour: RGBColor, width: f64) -> Drawn<B> {
        (0..corners.len()).try_for_each(|k| self.stroke(&[corners[k], corners[(k + 1) % corners.len()]], colour, width))
    }

    fn curve(&self, points: &[Point], style: Style) -> Drawn<B> {
        let Style::Series(k) = style else { return self.stroke(points, BLACK, 1.0) };
        let (colour, pattern) = SERIES[k % SERIES.len()];
        if pattern.is_empty() {
            return self.stroke(points, colour, 2.0);
        }
        dashes(points, pattern).iter().try_for_each(|dash| self.stroke(dash, colour, 1.5))
    }

    fn marker(&self, (x, y): Point, style: Style) -> Drawn<B> {
        let disc = |radius: f64, colour: RGBColor| {
            self.area.draw(&Circle::new(pixel((x, y)), (radius * f64::from(SCALE)) as i32, colour.filled()))
        };
        let k = match style {
            Style::Measured => return disc(4.7, WHITE).and_then(|()| disc(4.0, BLACK)),
            Style::MeasuredOpen => return disc(4.0, BLACK).and_then(|()| disc(2.8, WHITE)),
            Style::Series(k) => k % SERIES.len(),
        };
        let (count, turn, pull) = SHAPES[k];
        let corner = |j: usize| {
            let (angle, radius) =
                ((turn + 360.0 * j as f64 / count as f64).to_radians(), if j % 2 == 1 { 5.0 * pull } else { 5.0 });
            (x + radius * angle.cos(), y + radius * angle.sin())
        };
        let corners: Vec<Point> = (0..count).map(corner).collect();
        if k == 0 || pull < 1.0 { self.fill(&corners, SERIES[k].0) } else { self.outline(&corners, SERIES[k].0, 1.2) }
    }

    fn bands(&self, panel: &Panel, place: &dyn Fn(Point) -> Point) -> Drawn<B> {
        panel.marks.iter().try_for_each(|mark| match mark {
            Mark::Band(band) => {
                let edges =
                    band.iter().map(|&(x, low, _)| (x, low)).chain(band.iter().rev().map(|&(x, _, high)| (x, high)));
                self.fill(&edges.map(place).collect::<Vec<_>>(), BAND)
            }
            _ => Ok(()),
        })
    }

    fn marks(&self, panel: &Panel, place: &dyn Fn(Point) -> Point) -> Drawn<B> {
        let placed = |points: &[Point]| points.iter().map(|&point| place(point)).collect::<Vec<_>>();
        panel.marks.iter().try_for_each(|mark| match mark {
            Mark::Band(_) => Ok(()),
            Mark::Line(points, style) => self.curve(&placed(points), *style),
            Mark::Points(points, style) => points.iter().try_for_each(|&point| self.marker(place(point), *style)),
            Mark::Guide(points) => self.stroke(&placed(points), RGBColor(90, 90, 90), 0.7),
            Mark::Label(at, text) => {
                let ((x, y), half) = (place(*at), 2.0 + 3.3 * text.width() as f64);
                self.fill(
                    &[(x - half, y - 6.5), (x + half, y - 6.5), (x + half, y + 6.5), (x - half, y + 6.5)],
                    WHITE,
                )?;
                self.text(text, (x, y), 13.0, HPos::Center, 100.0)
            }
        })
    }

    fn axes(&self, panel: &Panel, [x, y]: [&Axis; 2], top: f64, bottom: f64) -> Drawn<B> {
        let data = || {
            panel.marks.iter().flat_map(|mark| {
                if let Mark::Line(p, _) | Mark::Points(p, _) | Mark::Guide(p) = mark { &p[..] } else { &[] }
            })
        };
        // A band may widen the axis, but not so far that the data shrink to nothing.
        let (low, high) = padded(data().map(|point| point.1));
        let reach = (high - low).max(8.0) / 2.0;
        let edges = panel.marks.iter().flat_map(|mark| if let Mark::Band(band) = mark { &band[..] } else { &[] });
        let edges = edges.flat_map(|&(_, from, to)| [from.max(low - reach), to.min(high + reach)]);
        let xs = x.range.unwrap_or_else(|| padded(data().map(|point| point.0)));
        let ys = y.range.unwrap_or_else(|| padded(data().map(|point| point.1).chain(edges)));
        let along = |value: f64, (low, high): (f64, f64)| ((value - low) / (high - low)).clamp(0.0, 1.0);
        let place = |(x, y): Point| (LEFT + (RIGHT - LEFT) * along(x, xs), bottom - (bottom - top) * along(y, ys));

        self.bands(panel, &place)?;
        for (value, label) in ticks(xs, 11) {
            let (at, _) = place((value, ys.0));
            self.stroke(&[(at, top), (at, bottom)], GRID, 0.5)?;
            self.stroke(&[(at, bottom), (at, bottom - 5.0)], BLACK, 1.0)?;
            if !x.label.is_empty() {
                self.text(&label, (at, bottom + 13.0), 15.0, HPos::Center, 56.0)?;
            }
        }
        for (value, label) in ticks(ys, ((bottom - top) / 34.0).max(6.0) as usize) {
            let (_, at) = place((xs.0, value));
            self.stroke(&[(LEFT, at), (RIGHT, at)], GRID, 0.5)?;
            self.stroke(&[(LEFT, at), (LEFT + 5.0, at)], BLACK, 1.0)?;
            self.text(&label, (LEFT - 7.0, at), 15.0, HPos::Right, 46.0)?;
        }
        self.outline(&[(LEFT, top), (RIGHT, top), (RIGHT, bottom), (LEFT, bottom)], BLACK, 1.0)?;
        if !x.label.is_empty() {
            self.text(&x.label, (LEFT.midpoint(RIGHT), bottom + 36.0), 16.0, HPos::Center, RIGHT - LEFT)?;
        }
        let (label, style) = self.styled(&y.label, 16.0, HPos::Center, bottom - top + 30.0);
        self.area.draw_text(&label, &style.transform(FontTransform::Rotate270), pixel((16.0, top.midpoint(bottom))))?;
        self.marks(panel, &place)
    }

    fn triangle(&self, panel: &Panel, corners: &[String; 3], top: f64, bottom: f64) -> Drawn<B> {
        let (height, centre) = (bottom - top - 28.0, WIDTH / 2.0);
        let side = height * 2.0 / 3_f64.sqrt();
        let place = |(up, right): Point| (centre + side * (right + up / 2.0 - 0.5), bottom - height * up);
        for share in (1..10).map(|k| f64::from(k) / 10.0) {
            for line in [
                [(share, 0.0), (share, 1.0 - share)],
                [(0.0, share), (1.0 - share, share)],
                [(share, 0.0), (0.0, share)],
            ] {
                self.stroke(&line.map(place), GRID, 0.5)?;
            }
        }
        // Each side's scale grows toward the corner whose liquid it measures.
        for share in [0.2, 0.4, 0.6, 0.8] {
            let scales = [
                ((share, 1.0 - share), (9.0, -3.0), HPos::Left),
                ((1.0 - share, 0.0), (-9.0, -3.0), HPos::Right),
                ((0.0, share), (0.0, 14.0), HPos::Center),
            ];
            for (point, (dx, dy), anchor) in scales {
                let (x, y) = place(point);
                self.text(&fixed(share, 1), (x + dx, y + dy), 14.0, anchor, 50.0)?;
            }
        }
        self.outline(&[(1.0, 0.0), (0.0, 0.0), (0.0, 1.0)].map(place), BLACK, 1.0)?;
        self.text(&corners[0], (centre, top + 12.0), 16.0, HPos::Center, WIDTH - 40.0)?;
        self.text(&corners[1], (20.0, bottom + 33.0), 16.0, HPos::Left, centre - 30.0)?;
        self.text(&corners[2], (WIDTH - 20.0, bottom + 33.0), 16.0, HPos::Right, centre - 30.0)?;
        self.marks(panel, &place)
    }
}

/// The drawn parts of a line whose `pattern` of lengths is on, off, on, off.
fn dashes(points: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let (mut parts, mut left) = (vec![points[..1].to_vec()], pattern[0]);
    for pair in points.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        loop {
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let share = (left / length).min(1.0);
            from = (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            parts.last_mut().into_iter().for_each(|part| part.push(from));
            if length <= left || length.is_nan() {
                left -= length;
                break;
            }
            left = pattern[parts.len() % pattern.len()];
            parts.push(vec![from]);
        }
    }
    parts.into_iter().step_by(2).collect()
}
