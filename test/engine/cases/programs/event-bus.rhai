fn new_bus() {
    #{
        listeners: #{},
        on: |event, listener| {
            if event !in this.listeners { this.listeners[event] = []; }
            this.listeners[event].push(listener);
        },
        emit: |event, payload| {
            let delivered = 0;
            for listener in this.listeners[event] ?? [] {
                try {
                    listener.call(payload);
                    delivered += 1;
                } catch (why) {
                    print(`listener failed: ${why}`);
                }
            }
            delivered
        },
    }
}

fn announce(prefix, sale) { print(`${prefix} ${sale.item}`); }

let takings = 0;
let bus = new_bus();
bus.on("sale", announce.curry("sold"));
bus.on("sale", |sale| {
    if sale.cents < 0 { throw "negative price"; }
    takings += sale.cents;
});

print(bus.emit("sale", #{ item: "tea", cents: 250 }));
print(bus.emit("sale", #{ item: "gift", cents: -1 }));
print(bus.emit("refund", ()));
takings

// expect: sold tea
// expect: 2
// expect: sold gift
// expect: listener failed: negative price
// expect: 1
// expect: 0
// expect value: i64 250
