const ROLES = #{
    viewer: #{ allow: ["read:*"] },
    editor: #{ inherits: "viewer", allow: ["write:pages", "write:media"], deny: ["read:billing"] },
    owner: #{ inherits: "editor", allow: ["write:*", "read:billing"] },
};

fn covers(pattern, action) {
    if pattern.ends_with("*") { action.starts_with(pattern - '*') } else { pattern == action }
}

fn decide(user, action) {
    if user.suspended ?? false { return "suspended"; }
    let name = user.role;
    while name != () {
        let role = global::ROLES[name] ?? throw `unknown role ${name}`;
        if role.deny?.some(|pattern| covers(pattern, action)) ?? false { return `denied by ${name}`; }
        if role.allow.some(|pattern| covers(pattern, action)) { return `allowed by ${name}`; }
        name = role.inherits;
    }
    "no rule"
}

for user in [#{ role: "viewer" }, #{ role: "editor" }, #{ role: "owner" }, #{ role: "owner", suspended: true }] {
    print(["read:pages", "read:billing", "write:users"].map(|action| decide(user, action)));
}
decide(#{ role: "guest" }, "read:pages")

// expect: ["allowed by viewer", "allowed by viewer", "no rule"]
// expect: ["allowed by viewer", "denied by editor", "no rule"]
// expect: ["allowed by viewer", "allowed by owner", "allowed by owner"]
// expect: ["suspended", "suspended", "suspended"]
// expect error: Runtime 15:43 Runtime error: unknown role guest
// expect call: decide 26:1
