throw #{ code: 404, path: "/x" };

// expect error: Runtime 1:1 Runtime error: #{"code": 404, "path": "/x"}
