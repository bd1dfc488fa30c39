// A step of shop.yaml. Its sales are saved together when it ends, and only once.
let sales = [];
for customer in 0..customers {
    let product = get_product(deps.stock.products[customer % 3]);
    let item = new_sale_item().product_id(product).name(product.name).unit_price(product.price).quantity(basket);
    sales.push(new_sale().add_item(item).status("Completed").save_sale().id);
    sleep(0.05);
}
print(`Served ${sales.len()} customers`);
#{ sales: sales }
