package assets

var examples = []Example{
	{"lava", "Glowing cracks in a cooling crust"},
}
