let none = ();
print(type_of(none?.a.b));
none?[0][1]

// expect: ()
// expect error: IndexingType 3:5 Indexer unavailable: () [i64]
