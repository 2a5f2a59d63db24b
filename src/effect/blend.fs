/*{
  "DESCRIPTION": "Mixes two pictures, or lays the second on the first, each by its opacity.",
  "INPUTS": [
    { "NAME": "startImage", "TYPE": "image" },
    { "NAME": "endImage", "TYPE": "image" },
    { "NAME": "progress", "TYPE": "float" },
    { "NAME": "isOver", "TYPE": "bool" }
  ]
}*/

void main() {
    vec4 start = clamp(IMG_THIS_PIXEL(startImage), 0.0, 1.0);
    vec4 end = clamp(IMG_THIS_PIXEL(endImage), 0.0, 1.0);
    float ofEnd = progress * end.a;
    float ofStart = start.a * (1.0 - (isOver ? ofEnd : progress));
    float alpha = ofStart + ofEnd;
    gl_FragColor = vec4((ofStart * start.rgb + ofEnd * end.rgb) / max(alpha, 1e-6), alpha);
}
