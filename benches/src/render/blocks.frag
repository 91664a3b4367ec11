#version 330 core
uniform vec3 eye;
uniform vec3 to_sun;
uniform vec2 finish; // metallic, roughness
uniform vec2 lights; // sun, ambient
in vec3 world_position;
in vec3 world_normal;
flat in vec3 base;
out vec4 color;

vec3 tone_map(vec3 light) {
    vec3 excess = max(light - 0.8, 0.0);
    float peak = max(max(excess.r, excess.g), excess.b);
    float glare = peak / (peak + 16.0);
    return mix(min(light, 0.8) + 0.2 * excess / (excess + 0.2), vec3(1.0), glare * glare);
}

void main() {
    vec3 n = normalize(world_normal);
    vec3 v = normalize(eye - world_position);
    vec3 h = to_sun + v;
    h *= inversesqrt(max(dot(h, h), 1e-8));
    float nl = max(dot(n, to_sun), 0.0);
    float nv = max(dot(n, v), 1e-3);
    float nh = clamp(dot(n, h), 0.0, 1.0);

    float roughness = max(finish.y, 0.12);
    float a = roughness * roughness;
    float d = nh * nh * (a * a - 1.0) + 1.0;
    float highlight = a * a / (d * d * 2.0 * mix(2.0 * nl * nv, nl + nv, a));
    float f = clamp(1.0 - dot(h, v), 0.0, 1.0);
    float f2 = f * f;
    vec3 fresnel = mix(mix(vec3(0.04), base, finish.x), vec3(1.0), f2 * f2 * f);

    vec3 direct = (base * (1.0 - finish.x) + fresnel * highlight) * (lights.x * nl);
    color = vec4(tone_map(direct + base * lights.y), 1.0);
}
