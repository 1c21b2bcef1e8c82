extends Node

var callback = JavaScriptBridge.create_callback(draw)
var window = JavaScriptBridge.get_interface("window")


func _ready():
	window.godotDraw = callback
	RenderingServer.render_loop_enabled = false


func material_for(job):
	var material = ShaderMaterial.new()
	material.shader = Shader.new()
	material.shader.code = job.source
	for texture in job.textures:
		var image = Image.load_from_file("/tmp/" + texture.file)
		material.set_shader_parameter(texture.name, ImageTexture.create_from_image(image))
	for key in job.uniforms:
		var v = job.uniforms[key]
		match v.size():
			1: material.set_shader_parameter(key, v[0])
			2: material.set_shader_parameter(key, Vector2(v[0], v[1]))
			3: material.set_shader_parameter(key, Vector3(v[0], v[1], v[2]))
			_: material.set_shader_parameter(key, Color(v[0], v[1], v[2], v[3]))
	return material


func draw(args):
	var job = JSON.parse_string(args[0])
	var view = SubViewport.new()
	view.size = Vector2i(job.width, job.height)
	view.own_world_3d = true
	view.transparent_bg = true
	view.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	add_child(view)

	if job.source.contains("\nshader_type canvas_item;"):
		var rect = ColorRect.new()
		rect.size = view.size
		rect.material = material_for(job)
		view.add_child(rect)
	else:
		var quad = MeshInstance3D.new()
		quad.mesh = QuadMesh.new()
		quad.mesh.size = Vector2(job.width / job.height, 1)
		quad.material_override = material_for(job)
		view.add_child(quad)
		var camera = Camera3D.new()
		camera.projection = Camera3D.PROJECTION_ORTHOGONAL
		camera.position.z = 1
		view.add_child(camera)
		if job.lit:
			var sun = DirectionalLight3D.new()
			view.add_child(sun)
			sun.look_at(-Vector3(1, 1, sqrt(2)))
			camera.environment = Environment.new()
			camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
			camera.environment.ambient_light_color = Color.WHITE
			camera.environment.ambient_light_energy = 0.1

	# The signal comes before its frame's deferred calls, so only the second follows a whole frame.
	await get_tree().process_frame
	await get_tree().process_frame
	RenderingServer.force_draw(false, 1.0 / 60)
	var image = view.get_texture().get_image()
	image.convert(Image.FORMAT_RGBA8)
	view.queue_free()
	window.godotDrawn(Marshalls.raw_to_base64(image.get_data()))
