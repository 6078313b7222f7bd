CREATE TABLE orders (
    id        INTEGER PRIMARY KEY,
    placed_at INTEGER NOT NULL
) STRICT;

CREATE TABLE order_lines (
    order_id    INTEGER NOT NULL REFERENCES orders (id),
    position    INTEGER NOT NULL,
    product_id  INTEGER NOT NULL REFERENCES products (id),
    quantity    INTEGER NOT NULL CHECK (quantity > 0),
    price_cents INTEGER NOT NULL CHECK (price_cents > 0),
    PRIMARY KEY (order_id, position)
) STRICT;
