#version 330 core
uniform mat4 camera;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in mat4 model;
layout(location = 6) in vec3 color;
out vec3 world_position;
out vec3 world_normal;
flat out vec3 base;

void main() {
    vec4 world = model * vec4(position, 1.0);
    vec3 x = model[0].xyz, y = model[1].xyz, z = model[2].xyz;
    mat3 cofactors = mat3(cross(y, z), cross(z, x), cross(x, y));
    world_normal = normalize(cofactors * normal * sign(dot(x, cofactors[0])));
    world_position = world.xyz;
    base = color;
    gl_Position = camera * world;
}
