try { try { throw 1; } catch (e) { e = 2; throw; } } catch (e) { print(e); }

// expect: 1
