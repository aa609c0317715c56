declare module "jpeg-js/lib/decoder.js" {
  export default function decode(bytes: Uint8Array, options: object): { data: Uint8Array };
}
