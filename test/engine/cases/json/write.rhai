#{ n: 1, x: 2.0, s: "t", b: true, u: (), list: [1, [], #{}], c: 'c' }.to_json()

// expect value: string "{\"b\":true,\"c\":\"c\",\"list\":[1,[],{}],\"n\":1,\"s\":\"t\",\"u\":null,\"x\":2.0}"
