//! Keeps arrows clear of the nodes. Those stand in columns, so an arrow crosses a column only on a
//! level line, and changes its height only between two columns.

use super::geometry::{Point, Rect};

/// As wide as its widest node.
#[derive(Clone, Copy)]
pub struct Column {
    pub left: f64,
    pub right: f64,
}

impl Column {
    fn holds(&self, x: f64) -> bool {
        (self.left..=self.right).contains(&x)
    }
}

/// From left to right.
pub struct Columns(Vec<Column>);

impl Columns {
    pub fn of(nodes: &[Rect]) -> Self {
        let mut nodes = nodes.to_vec();
        nodes.sort_by(|a, b| a.x.total_cmp(&b.x));
        let mut columns = Vec::<Column>::new();
        for node in nodes {
            match columns.last_mut() {
                Some(last) if last.holds(node.x) => last.right = last.right.max(node.right()),
                _ => columns.push(Column { left: node.x, right: node.right() }),
            }
        }
        Self(columns)
    }

    fn number(&self, node: &Rect) -> usize {
        self.0.partition_point(|it| it.right < node.x)
    }

    pub fn around(&self, node: &Rect) -> Column {
        self.0[self.number(node)]
    }

    /// `lanes` has, in each column between the two nodes, a point at a height that is free of nodes.
    pub fn route(&self, from: &Rect, to: &Rect, lanes: &[Point]) -> Vec<Point> {
        if to.x < from.x {
            let mut backwards = self.route(to, from, lanes);
            backwards.reverse();
            return backwards;
        }
        let first = self.number(from);
        let last = self.number(to);
        let mut points = vec![(from.right(), from.middle()), (self.0[first].right, from.middle())];
        for column in self.0.iter().take(last).skip(first + 1) {
            if let Some((_, y)) = lanes.iter().find(|(x, _)| column.holds(*x)) {
                points.extend([(column.left, *y), (column.right, *y)]);
            }
        }
        points.extend([(self.0[last].left, to.middle()), (to.x, to.middle())]);
        // An arrow's head would have no direction on a step of no length.
        points.dedup_by(|a, b| (a.0 - b.0).abs() < 0.01);
        points
    }
}
