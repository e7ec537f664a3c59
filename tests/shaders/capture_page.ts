// Runs three.js and PixiJS, and keeps the shaders that they link.

import * as THREE from "npm:three@0.180.0";
import * as PIXI from "npm:pixi.js@8.13.2";
import * as FILTERS from "npm:pixi-filters@6.1.5";
import type { Loose } from "../support/scene.ts";
import type { Pair } from "./raw_gl.ts";

const pairs = new Map<string, Pair>();
let name = "";

const { prototype } = (globalThis as Loose).WebGL2RenderingContext;
const { linkProgram } = prototype;
prototype.linkProgram = function (program: Loose) {
  const [vert, frag] = [this.VERTEX_SHADER, this.FRAGMENT_SHADER].map((kind) =>
    this.getShaderSource(
      this.getAttachedShaders(program).find((shader: Loose) =>
        this.getShaderParameter(shader, this.SHADER_TYPE) === kind
      ),
    )
  );
  pairs.set(vert + frag, { name, vert, frag });
  linkProgram.call(this, program);
};

function three() {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(4, 4);
  renderer.debug.checkShaderErrors = false;
  const map = new THREE.DataTexture(new Uint8Array(4), 1, 1);
  const camera = new THREE.PerspectiveCamera();
  const kinds = [
    "Basic",
    "Lambert",
    "Phong",
    "Standard",
    "Physical",
    "Toon",
    "Matcap",
    "Normal",
    "Depth",
  ];
  const lights = [THREE.DirectionalLight, THREE.PointLight, THREE.SpotLight, THREE.HemisphereLight];
  for (const variant of ["plain", "lit", "mapped"]) {
    const geometry = new THREE.BoxGeometry();
    if (variant === "mapped") geometry.morphAttributes.position = [geometry.attributes.position];
    renderer.shadowMap.enabled = variant === "lit";
    renderer.toneMapping = variant === "mapped" ? THREE.ACESFilmicToneMapping : THREE.NoToneMapping;
    const objects = [
      ...kinds.map((kind) => {
        const material = new (THREE as Loose)[`Mesh${kind}Material`]();
        const maps = {
          map,
          normalMap: map,
          alphaMap: map,
          clearcoat: 0.5,
          sheen: 0.5,
          iridescence: 0.5,
        };
        for (const [key, value] of Object.entries(maps)) {
          if (variant === "mapped" && key in material) material[key] = value;
        }
        return variant === "lit"
          ? new THREE.InstancedMesh(geometry, material, 1)
          : new THREE.Mesh(geometry, material);
      }),
      new THREE.Points(geometry, new THREE.PointsMaterial()),
      new THREE.Line(geometry, new THREE.LineDashedMaterial()),
      new THREE.Sprite(new THREE.SpriteMaterial()),
    ];
    for (const object of objects) {
      name = `three.js: ${variant} ${object.material.type}`;
      const scene = new THREE.Scene().add(Object.assign(object, { receiveShadow: true }));
      if (variant === "lit") {
        scene.fog = new THREE.Fog(0xffffff);
        scene.add(...lights.map((Light, i) => Object.assign(new Light(), { castShadow: i < 3 })));
      }
      renderer.compile(scene, camera);
    }
  }
}

async function pixi() {
  const renderer = await PIXI.autoDetectRenderer({ preference: "webgl", width: 4, height: 4 });
  const needs: Loose = {
    ColorMapFilter: [{ colorMap: PIXI.Texture.WHITE }],
    SimpleLightmapFilter: [{ lightMap: PIXI.Texture.WHITE }],
    DisplacementFilter: [new PIXI.Sprite(PIXI.Texture.WHITE)],
    MultiColorReplaceFilter: [{ replacements: [[0xff0000, 0x00ff00]] }],
  };
  for (const [key, Filter] of Object.entries<Loose>({ ...PIXI, ...FILTERS })) {
    if (
      !(Filter?.prototype instanceof PIXI.Filter) || /^(BlendMode|Mask|Backdrop)|Pass$/.test(key)
    ) continue;
    name = `PixiJS: ${key}`;
    const sprite = Object.assign(new PIXI.Sprite(PIXI.Texture.WHITE), {
      filters: [new Filter(...needs[key] ?? [])],
    });
    renderer.render(new PIXI.Container({ children: [sprite] }));
  }
}

async function capture(): Promise<Pair[]> {
  three();
  await pixi();
  return [...pairs.values()];
}

Object.assign(globalThis, { capture });
