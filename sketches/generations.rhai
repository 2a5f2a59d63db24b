// A herd evolving: the unfit fade, survivors pair off, children emerge, mutate and migrate.

let show = param("show", "herd", ["herd", "champion"], "The whole herd, or only its best");
let seconds = param("seconds", 6, 0.1, 600, "Seconds for each generation");
let count = whole_param("generations", 6, 1, 1000, "Generations in a recording; live, it goes on");
let flash = param("flash", "#ff4f9a", "The colour of a mutation");
duration(count * seconds);

let age = max(t, 0) / seconds + 1e-9;
let herd = generation(age);
text(`generation ${herd.number}`, #{ y: 0.975 });
let act = |from, to| ease((fract(age) - from) / (to - from));

if show == "champion" {
    monster.angles = morph(herd.champion, generation(age + 1).champion, act.call(0.3, 1));
    return draw(monster);
}

let size = herd.members.len();
let columns = 4 * ceil(sqrt(size * aspect) / 4 - 0.2).max(1);
let rows = ceil(size / columns);
let cell = |from, to, amount| [
    0.02 + 0.96 * mix(from % columns, to % columns, amount) / columns,
    0.02 + 0.92 * mix(floor(from / columns), floor(to / columns), amount) / rows,
    0.96 / columns, 0.92 / rows];
let fading = act.call(0.12, 0.27); let pairing = act.call(0.27, 0.45); let birth = act.call(0.45, 0.67);
let mutating = act.call(0.67, 0.85); let crossing = act.call(0.83, 1);
monster.steady = false;

for (member, place) in herd.members {
    if member.survives || fading == 1 { continue; }
    let one = monster;
    one.angles = member.genome;
    one.frame = cell.call(place, place, 0);
    one.opacity *= 1 - fading;
    draw(one);
}
for (next, place) in herd.next {
    if next.is_child && birth == 0 { continue; }
    let one = monster;
    let arriving = if next.is_child { birth } else { pairing };
    one.frame = if crossing > 0 { cell.call(place, next.to, crossing) } else { cell.call(next.from, place, arriving) };
    one.angles = morph(morph(morph(next.inherited, next.born, birth), next.mutated, mutating), next.migrated, crossing);
    if next.is_child { one.opacity *= min(1, 3 * birth); }
    if next.born != next.mutated { one.tint = flash; one.tint_amount = sin(pi * mutating).max(0); }
    draw(one);
}
