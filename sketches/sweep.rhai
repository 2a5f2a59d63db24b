// Turns one gene, or several, through its angles.

let gene = whole_param("gene", 1, 0, 255, "The gene to turn, counted from 0");
let genes = whole_param("genes", [], 0, 255, "Several genes to turn together, instead of `gene`");
let turn = param("turn", 180, -720, 720, "Degrees to turn; 180 comes back to the start");
let step = param("step", 0, 0, 180, "Degrees a frame; 0 is smooth");
let motion = param("motion", "loop", ["loop", "to-and-fro"], "Go round, or go there and back");

let trips = if motion == "loop" { 1 } else { 2 };
let turned = 0;
if step > 0 {
    let steps = max(1, round(abs(turn) / step));
    let done = floor(phase * steps * trips);
    turned = sign(turn) * step * min(done, 2 * steps - done);
    duration(steps * trips / fps);
} else {
    turned = turn * if trips == 1 { phase } else { ease(1 - abs(1 - 2 * phase), "sine") };
    duration(max(2, trips * abs(turn) / 7.5));
}

let angles = monster.angles;
if genes.is_empty() { genes = [gene]; }
// A genome repeated is the same genome, so a short one can lend any gene.
for index in genes {
    while index >= angles.len() { angles += monster.angles; }
}
for index in genes {
    angles[index] += turned;
}
monster.angles = angles;
draw(monster);
