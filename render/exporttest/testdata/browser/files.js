export async function text(file) {
  return (await fetch(`/work/${file}`)).text();
}

// Decodes a PNG as it is stored: no colour profile, straight alpha, the top row first.
export async function bitmap(file) {
  const blob = await (await fetch(`/work/${file}`)).blob();
  return createImageBitmap(blob, { colorSpaceConversion: 'none', premultiplyAlpha: 'none' });
}
