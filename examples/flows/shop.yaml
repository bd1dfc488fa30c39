# A day in a shop: two tills sell side by side, and a report adds up their records.
#   rhaiway flow run examples/flows/shop.yaml --input customers=20
name: shop
inputs:
  customers: { default: 12, description: How many come to each till }
steps:
  stock:
    script: |
      let products = [];
      for item in [["Coffee", 3.5], ["Cake", 4.25], ["Juice", 2.75]] {
          products.push(new_product().name(item[0]).price(item[1]).save_product().id);
      }
      #{ products: products }
    outputs: [products]

  counter:
    depends_on: [stock]
    file: till.rhai
    inputs: { basket: 1 }

  website:
    depends_on: [stock]
    file: till.rhai
    inputs: { basket: 3 }
    retry: { attempts: 3, backoff: 1s }

  report:
    depends_on: [counter, website]
    script: |
      let sales = (deps.counter.sales + deps.website.sales).map(|id| get_sale(id));
      #{ sales: sales.len(), takings: sales.reduce(|sum, sale| sum + sale.total_amount, 0.0) }
