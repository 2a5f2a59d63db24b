/*{
  "DESCRIPTION": "Stretches a picture, and changes none of its numbers.",
  "INPUTS": [{ "NAME": "inputImage", "TYPE": "image" }]
}*/

void main() {
    gl_FragColor = IMG_THIS_PIXEL(inputImage);
}
