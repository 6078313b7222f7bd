//! Values that are checked as they are made, so that no rule or adapter meets a bad one.

use std::{collections::HashSet, fmt};

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthChar;

// Together these keep an order's total below 2^53, so it is exact in any JSON reader.
const MAX_PRICE: u32 = 100_000_000;
const MAX_QUANTITY: u32 = 10_000;
const MAX_ITEMS: usize = 100;

const MAX_NAME_LENGTH: usize = 200;

/// Why a value was refused.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Invalid {
    /// A name shows nothing, is too long or has control characters.
    #[error("a name must be 1 to {MAX_NAME_LENGTH} printable characters")]
    Name,
    /// A price is out of range.
    #[error("a price must be 1 to {MAX_PRICE} cents")]
    Price,
    /// A quantity is out of range.
    #[error("a quantity must be 1 to {MAX_QUANTITY}")]
    Quantity,
    /// A basket is empty or too large.
    #[error("an order must have 1 to {MAX_ITEMS} lines")]
    BasketSize,
    /// A basket names a product twice.
    #[error("product {0} is on more than one line")]
    RepeatedProduct(ProductId),
}

/// Identifies a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ProductId(pub i64);

impl fmt::Display for ProductId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Identifies an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct OrderId(pub i64);

impl fmt::Display for OrderId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Seconds since the Unix epoch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Timestamp(pub i64);

/// A product's name, without surrounding white space.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    /// A name that was accepted when it was stored, perhaps under looser rules.
    pub fn stored(name: String) -> Self {
        Self(name)
    }

    /// The name as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for Name {
    type Error = Invalid;

    fn try_from(name: String) -> Result<Self, Invalid> {
        let name = name.trim();
        let length = name.chars().count();
        if length > MAX_NAME_LENGTH || !name.contains(is_visible) || name.contains(is_control) {
            return Err(Invalid::Name);
        }
        Ok(Self(name.to_owned()))
    }
}

fn is_visible(character: char) -> bool {
    const BLANK_BRAILLE: char = '\u{2800}';
    const HANGUL_FILLER: char = '\u{115F}';
    character.width() > Some(0)
        && !character.is_whitespace()
        && ![BLANK_BRAILLE, HANGUL_FILLER].contains(&character)
}

/// With those that break a line or turn the direction of the text after them.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The price of one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "i64")]
pub struct Price(u32);

impl Price {
    /// The price in cents.
    pub fn cents(self) -> u32 {
        self.0
    }
}

impl TryFrom<i64> for Price {
    type Error = Invalid;

    fn try_from(cents: i64) -> Result<Self, Invalid> {
        match u32::try_from(cents) {
            Ok(cents @ 1..=MAX_PRICE) => Ok(Self(cents)),
            _ => Err(Invalid::Price),
        }
    }
}

/// How many units of a product are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "i64")]
pub struct Quantity(u32);

impl Quantity {
    /// The number of units.
    pub fn units(self) -> u32 {
        self.0
    }
}

impl TryFrom<i64> for Quantity {
    type Error = Invalid;

    fn try_from(units: i64) -> Result<Self, Invalid> {
        match u32::try_from(units) {
            Ok(units @ 1..=MAX_QUANTITY) => Ok(Self(units)),
            _ => Err(Invalid::Quantity),
        }
    }
}

/// One thing that a customer asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item {
    /// Which product.
    pub product_id: ProductId,
    /// How many.
    pub quantity: Quantity,
}

/// All that a customer asks for: at least one item, and no product twice.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Vec<Item>")]
pub struct Basket(Vec<Item>);

impl Basket {
    /// The items, in the customer's order.
    pub fn items(&self) -> &[Item] {
        &self.0
    }
}

impl TryFrom<Vec<Item>> for Basket {
    type Error = Invalid;

    fn try_from(items: Vec<Item>) -> Result<Self, Invalid> {
        if !(1..=MAX_ITEMS).contains(&items.len()) {
            return Err(Invalid::BasketSize);
        }
        let mut seen = HashSet::new();
        match items.iter().find(|item| !seen.insert(item.product_id)) {
            Some(item) => Err(Invalid::RepeatedProduct(item.product_id)),
            None => Ok(Self(items)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn basket(ids: impl IntoIterator<Item = i64>) -> Result<Basket, Invalid> {
        let item = |id| Item { product_id: ProductId(id), quantity: Quantity(1) };
        Basket::try_from(ids.into_iter().map(item).collect::<Vec<_>>())
    }

    #[test]
    fn a_name_is_trimmed_and_counted_in_characters() {
        assert_eq!(Name::try_from(" Tea ".to_owned()), Ok(Name("Tea".into())));
        assert!(Name::try_from("茶".repeat(200)).is_ok());
        for bad in ["", "  ", "a\0b", &"x".repeat(201)] {
            assert_eq!(Name::try_from(bad.to_owned()), Err(Invalid::Name));
        }
    }

    #[test]
    fn a_name_shows_something_and_turns_no_text_around() {
        for bad in [
            "\u{200B}",
            "\u{FEFF} \u{200D}",
            "\u{3164}",
            "\u{2800}",
            "Tea\u{202E}",
            "a\u{2067}b",
            "a\u{2028}b",
        ] {
            assert_eq!(Name::try_from(bad.to_owned()), Err(Invalid::Name), "{bad:?}");
        }
        for good in ["👩\u{200D}🍳", "چای\u{200C}ها", "תה\u{200F}"] {
            assert!(Name::try_from(good.to_owned()).is_ok(), "{good:?}");
        }
    }

    #[test]
    fn numbers_stay_in_range() {
        assert_eq!(Price::try_from(100_000_000), Ok(Price(100_000_000)));
        assert_eq!(Quantity::try_from(10_000), Ok(Quantity(10_000)));
        assert_eq!(Quantity::try_from(10_001), Err(Invalid::Quantity));
        for bad in [-1, 0, 100_000_001, (1 << 32) + 1] {
            assert_eq!(Price::try_from(bad), Err(Invalid::Price));
            assert_eq!(Quantity::try_from(bad), Err(Invalid::Quantity));
        }
    }

    #[test]
    fn a_basket_has_a_limited_number_of_distinct_products() {
        assert!(basket(1..=100).is_ok());
        assert_eq!(basket(1..=101), Err(Invalid::BasketSize));
        assert_eq!(basket([]), Err(Invalid::BasketSize));
        assert_eq!(basket([1, 2, 1]), Err(Invalid::RepeatedProduct(ProductId(1))));
    }
}
