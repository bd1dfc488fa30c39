print("before");
import "noisy";
print("after");

// expect: before
// expect: loading
// expect: after
