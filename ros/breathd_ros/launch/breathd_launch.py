"""ros2 launch breathd_ros breathd_launch.py [namespace:=robot_1] [breathd_params_file:=my.yaml] [serve_camera:=true]"""

from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument
from launch.conditions import IfCondition
from launch.substitutions import LaunchConfiguration, PathJoinSubstitution
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue
from launch_ros.substitutions import FindPackageShare


def generate_launch_description() -> LaunchDescription:
    usual = PathJoinSubstitution([FindPackageShare("breathd_ros"), "config", "breathd.yaml"])
    # Neither is declared: a declared default would pass on to the launch files after this one, such as Nav2's.
    file = LaunchConfiguration("breathd_params_file", default=[LaunchConfiguration("params_file", default=[usual])])
    port = ParameterValue(LaunchConfiguration("camera_port"), value_type=int)
    return LaunchDescription(
        [
            DeclareLaunchArgument("namespace", default_value="", description="One for each robot."),
            DeclareLaunchArgument("serve_camera", default_value="false", description="Image topics, for the daemon."),
            DeclareLaunchArgument("camera_port", default_value="8080", description="Their port, on loopback."),
            Node(
                package="web_video_server",
                executable="web_video_server",
                namespace=LaunchConfiguration("namespace"),
                parameters=[{"address": "127.0.0.1", "port": port}],  # it has no login, and by default serves everyone
                condition=IfCondition(LaunchConfiguration("serve_camera")),
            ),
            Node(
                package="breathd_ros",
                executable="breathd_node",
                namespace=LaunchConfiguration("namespace"),
                parameters=[file, {"launched_with": ParameterValue(file, value_type=str)}],
                output="screen",
            ),
        ]
    )
