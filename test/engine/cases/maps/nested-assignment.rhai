let m = #{ list: [#{ n: 1 }] };
m.list[0].n *= 5;
m["list"][0]["k"] = #{};
m.list[0].k.z = 1;
m

// expect value: map #{"list": [#{"k": #{"z": 1}, "n": 5}]}
