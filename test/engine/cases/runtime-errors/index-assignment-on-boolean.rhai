let b = true;
b[0] = 1;

// expect error: IndexingType 2:2 Indexer unavailable: bool [i64] = i64
