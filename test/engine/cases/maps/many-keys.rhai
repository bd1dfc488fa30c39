let m = #{};
for i in 0..300 { m[`k${i}`] = i; }
for i in 0..297 { m.remove(`k${i}`); }
m.k0 = "back";
m

// expect value: map #{"k0": "back", "k297": 297, "k298": 298, "k299": 299}
