fn next_state(order, event) {
    switch [order.state, event] {
        ["new", "pay"] if order.cents > 0 => "paid",
        ["new", "cancel"] | ["paid", "cancel"] => "cancelled",
        ["paid", "ship"] => "shipped",
        ["shipped", "deliver"] => "delivered",
        _ => throw #{ state: order.state, event: event },
    }
}

fn replay(cents, events) {
    let order = #{ state: "new", cents: cents, history: [] };
    for event in events {
        try {
            let state = next_state(order, event);
            order.history.push(order.state);
            order.state = state;
        } catch (refusal) {
            print(`cannot ${refusal.event} when ${refusal.state}`);
        }
    }
    order
}

print(replay(900, ["ship", "pay", "ship", "cancel", "deliver"]));
print(replay(0, ["pay", "cancel"]));

// expect: cannot ship when new
// expect: cannot cancel when shipped
// expect: #{"cents": 900, "history": ["new", "paid", "shipped"], "state": "delivered"}
// expect: cannot pay when new
// expect: #{"cents": 0, "history": ["new"], "state": "cancelled"}
