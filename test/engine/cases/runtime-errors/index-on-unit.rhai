let u = ();
u[0]

// expect error: IndexingType 2:2 Indexer unavailable: () [i64]
